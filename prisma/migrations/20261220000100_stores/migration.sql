CREATE TABLE "content_objects" (
    "key" TEXT NOT NULL,
    "size" BIGINT NOT NULL,

    CONSTRAINT "content_objects_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "content_chunks" (
    "key" TEXT NOT NULL,
    "start" BIGINT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "content_chunks_pkey" PRIMARY KEY ("key","start")
);

-- Uncompressed: most documents are compressed already, and a range then reads only its own pages.
ALTER TABLE "content_chunks" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;

CREATE TABLE "uploads" (
    "id" UUID NOT NULL,
    "user_id" INTEGER NOT NULL,
    "size" BIGINT,
    "received" BIGINT NOT NULL DEFAULT 0,
    "metadata" JSONB NOT NULL,
    "file_id" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "holder" UUID,
    "held_until" TIMESTAMPTZ(3),
    "wanted" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "uploads_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "uploads_within_size" CHECK ("received" <= "size")
);

CREATE INDEX "uploads_user_id_idx" ON "uploads"("user_id");

CREATE TABLE "upload_parts" (
    "upload_id" UUID NOT NULL,
    "start" BIGINT NOT NULL,
    "size" INTEGER NOT NULL,
    "store" TEXT NOT NULL,
    "key" TEXT NOT NULL,

    CONSTRAINT "upload_parts_pkey" PRIMARY KEY ("upload_id","start")
);

ALTER TABLE "upload_parts" ADD CONSTRAINT "upload_parts_upload_id_fkey"
    FOREIGN KEY ("upload_id") REFERENCES "uploads"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- However a part's row goes, its bytes are never forgotten.
CREATE FUNCTION loosen_upload_part() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO loose_objects (store, key, due_at) VALUES (OLD.store, OLD.key, clock_timestamp())
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;

CREATE TRIGGER "upload_parts_loosen" AFTER DELETE ON "upload_parts"
    FOR EACH ROW EXECUTE FUNCTION loosen_upload_part();
