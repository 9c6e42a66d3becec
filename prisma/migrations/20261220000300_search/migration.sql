CREATE TABLE "renditions" (
    "blob_id" INTEGER NOT NULL,
    "thumbnail" BYTEA,
    "deferred" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "renditions_pkey" PRIMARY KEY ("blob_id")
);

ALTER TABLE "renditions" ADD CONSTRAINT "renditions_blob_id_fkey" FOREIGN KEY ("blob_id") REFERENCES "blobs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "passages" (
    "id" SERIAL NOT NULL,
    "blob_id" INTEGER NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "body" TEXT NOT NULL,
    "words" TEXT NOT NULL,
    "keys" INTEGER[],

    CONSTRAINT "passages_pkey" PRIMARY KEY ("id")
-- Narrow rows, so that listing a word's passages reads few pages.
) WITH (toast_tuple_target = 128);

-- Uncompressed: each search reads the words of hundreds of passages, and hashes do not shrink.
ALTER TABLE "passages" ALTER COLUMN "words" SET STORAGE EXTERNAL, ALTER COLUMN "keys" SET STORAGE EXTERNAL;

CREATE TABLE "vocabulary" (
    "word" TEXT COLLATE "C" NOT NULL,
    "key" INTEGER NOT NULL,

    CONSTRAINT "vocabulary_pkey" PRIMARY KEY ("word")
);

CREATE TABLE "search_details" (
    "version_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "words" TEXT NOT NULL,

    CONSTRAINT "search_details_pkey" PRIMARY KEY ("version_id")
);

CREATE TABLE "stale_details" (
    "id" BIGSERIAL NOT NULL,
    "version_id" INTEGER NOT NULL,

    CONSTRAINT "stale_details_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "passages_blob_id_ordinal_key" ON "passages"("blob_id", "ordinal");

ALTER TABLE "passages" ADD CONSTRAINT "passages_blob_id_fkey"
    FOREIGN KEY ("blob_id") REFERENCES "renditions"("blob_id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX renditions_deferred ON renditions (blob_id) WHERE deferred;

-- Every look-up reads an index's whole list of pending entries, so the lists are kept short.
CREATE INDEX passages_by_key ON passages USING gin (keys) WITH (gin_pending_list_limit = 512);
CREATE INDEX vocabulary_by_part ON vocabulary USING gin (word gin_trgm_ops) WITH (gin_pending_list_limit = 256);
CREATE INDEX search_details_by_part ON search_details USING gin (words gin_trgm_ops) WITH (gin_pending_list_limit = 256);

-- The planner does not count the cost of fetching `keys`, and would often rather read them all.
CREATE FUNCTION passages_with(required integer[], any_of integer[]) RETURNS TABLE (blob_id integer, ordinal integer)
LANGUAGE plpgsql STABLE ROWS 100 SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    -- One scan for each key: a single scan for any of them would test every key against every match.
    RETURN QUERY SELECT hit.* FROM unnest(any_of) one (key), LATERAL (
        SELECT p.blob_id, p.ordinal FROM passages p WHERE p.keys @> (required || one.key) OFFSET 0) hit;
END $$;

CREATE FUNCTION is_key_in_use(wanted integer) RETURNS boolean
LANGUAGE plpgsql STABLE SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN EXISTS (SELECT FROM passages p WHERE p.keys @> ARRAY[wanted]);
END $$;

-- A write pays for one small row. The indexing is done later, in batches.
CREATE FUNCTION mark_version_stale() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO stale_details (version_id) VALUES (NEW.id);
    RETURN NULL;
END $$;

CREATE FUNCTION mark_head_stale() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO stale_details (version_id) SELECT id FROM versions WHERE document_id = NEW.id AND successor_id IS NULL;
    RETURN NULL;
END $$;

CREATE FUNCTION forget_details() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM search_details WHERE version_id = OLD.id;
    RETURN NULL;
END $$;

CREATE TRIGGER versions_index_new AFTER INSERT ON versions
    FOR EACH ROW EXECUTE FUNCTION mark_version_stale();

CREATE TRIGGER versions_index_changed AFTER UPDATE OF name, summary, successor_id ON versions
    FOR EACH ROW WHEN ((OLD.name, OLD.summary, OLD.successor_id) IS DISTINCT FROM (NEW.name, NEW.summary, NEW.successor_id))
    EXECUTE FUNCTION mark_version_stale();

CREATE TRIGGER documents_index_changed AFTER UPDATE OF tags, properties ON documents
    FOR EACH ROW WHEN ((OLD.tags, OLD.properties) IS DISTINCT FROM (NEW.tags, NEW.properties))
    EXECUTE FUNCTION mark_head_stale();

CREATE TRIGGER versions_index_deleted AFTER DELETE ON versions
    FOR EACH ROW EXECUTE FUNCTION forget_details();
