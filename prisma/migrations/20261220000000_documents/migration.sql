CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- Sorts as people do: "a" beside "A", and "2" before "10".
CREATE COLLATION natural_order (provider = icu, locale = 'und-u-kn');

-- Takes case, accents and Unicode form out of text, for comparisons that ignore them.
CREATE FUNCTION fold(input text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE
    WHEN octet_length(input) = length(input) THEN lower(input COLLATE "C")
    ELSE normalize(replace(replace(replace(translate(
        regexp_replace(lower(normalize(input, NFKD) COLLATE natural_order),
            '[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u0655\u00ad\u200b-\u200d\ufe00-\ufe0f\ufeff]', '', 'g'),
        'łøđðħıς', 'loddhiσ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), NFC) COLLATE "C"
END;

CREATE TYPE "text_status" AS ENUM ('pending', 'ready', 'none', 'failed');

CREATE TYPE "role" AS ENUM ('admin', 'editor', 'viewer');

CREATE TYPE "token_scope" AS ENUM ('read', 'write');

CREATE TABLE "documents" (
    "id" INTEGER NOT NULL,
    "content_id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "folder_id" INTEGER NOT NULL,
    "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "properties" JSONB NOT NULL DEFAULT '{}',
    "lock_owner_id" INTEGER,
    "locked_at" TIMESTAMPTZ(3),
    "lock_expires_at" TIMESTAMPTZ(3),
    "lock_ttl_seconds" INTEGER,
    "lock_base" JSONB,
    "lock_base_blob_id" INTEGER,
    "trashed" BOOLEAN NOT NULL DEFAULT false,
    "trashed_at" TIMESTAMPTZ(3),
    "trashed_by_id" INTEGER,
    "trashed_with_folder_id" INTEGER,
    "retain_until" TIMESTAMPTZ(3),
    "hold_reason" TEXT,

    CONSTRAINT "documents_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "versions" (
    "id" SERIAL NOT NULL,
    "document_id" INTEGER NOT NULL,
    "folder_id" INTEGER NOT NULL,
    "trashed" BOOLEAN NOT NULL DEFAULT false,
    "ancestor_id" INTEGER,
    "successor_id" INTEGER,
    "number" TEXT NOT NULL,
    "label" TEXT,
    "name" TEXT,
    "folded_name" TEXT GENERATED ALWAYS AS (fold("name")) STORED,
    "summary" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "blob_id" INTEGER,
    "mime_type" TEXT,
    "size" BIGINT,
    "created" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "created_by_id" INTEGER NOT NULL,
    "modified" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "modified_by_id" INTEGER NOT NULL,

    CONSTRAINT "versions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "blobs" (
    "id" SERIAL NOT NULL,
    "sha256" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "store" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "damaged" BOOLEAN NOT NULL DEFAULT false,
    "text_status" "text_status" NOT NULL DEFAULT 'pending',
    "text_error" TEXT,
    "text_truncated" BOOLEAN NOT NULL DEFAULT false,
    "has_thumbnail" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "blobs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "loose_objects" (
    "store" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "loose_objects_pkey" PRIMARY KEY ("store","key")
);

CREATE TABLE "recoverables" (
    "event_id" BIGINT NOT NULL,
    "document_id" INTEGER NOT NULL,
    "blob_id" INTEGER NOT NULL,
    "name" TEXT,
    "mime_type" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "recoverables_pkey" PRIMARY KEY ("event_id")
);

CREATE TABLE "folders" (
    "id" SERIAL NOT NULL,
    "parent_id" INTEGER,
    "name" TEXT NOT NULL,
    "path" INTEGER[],
    "inherit" BOOLEAN NOT NULL DEFAULT true,
    "access_path" INTEGER[],
    "retention_days" INTEGER,
    "effective_retention_days" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "trashed_at" TIMESTAMPTZ(3),
    "trashed_by_id" INTEGER,
    "trashed_with_folder_id" INTEGER,

    CONSTRAINT "folders_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "events" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "type" TEXT NOT NULL,
    "actor_id" INTEGER,
    "actor_email" TEXT,
    "token_id" INTEGER,
    "share_id" INTEGER,
    "address" TEXT,
    "document_id" INTEGER,
    "file_id" INTEGER,
    "folder_id" INTEGER,
    "subject" TEXT,
    "before" JSONB,
    "after" JSONB,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "idempotency_keys" (
    "user_id" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "result" JSON NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("user_id","key")
);

CREATE TABLE "shared_values" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "shared_values_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "groups" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "groups_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "memberships" (
    "user_id" INTEGER NOT NULL,
    "group_id" INTEGER NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("user_id","group_id")
);

CREATE TABLE "grants" (
    "id" SERIAL NOT NULL,
    "folder_id" INTEGER NOT NULL,
    "user_id" INTEGER,
    "group_id" INTEGER,
    "level" SMALLINT NOT NULL,

    CONSTRAINT "grants_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "users" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "password_hash" TEXT,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "sessions" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "user_id" INTEGER NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "tokens" (
    "id" SERIAL NOT NULL,
    "user_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "scope" "token_scope" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "expires_at" TIMESTAMPTZ(3),
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "tokens_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "account_links" (
    "hash" TEXT NOT NULL,
    "user_id" INTEGER,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "account_links_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "identities" (
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "user_id" INTEGER NOT NULL,

    CONSTRAINT "identities_pkey" PRIMARY KEY ("issuer","subject")
);

CREATE TABLE "throttles" (
    "key" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "resets_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "throttles_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "shares" (
    "id" SERIAL NOT NULL,
    "hash" TEXT NOT NULL,
    "document_id" INTEGER NOT NULL,
    "version_id" INTEGER,
    "created_by_id" INTEGER NOT NULL,
    "password_hash" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "shares_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "documents_folder_id_idx" ON "documents"("folder_id");

CREATE UNIQUE INDEX "documents_id_folder_id_trashed_key" ON "documents"("id", "folder_id", "trashed");

CREATE INDEX "versions_blob_id_idx" ON "versions"("blob_id");

CREATE UNIQUE INDEX "versions_document_id_number_key" ON "versions"("document_id", "number");

CREATE UNIQUE INDEX "blobs_sha256_key" ON "blobs"("sha256");

CREATE INDEX "recoverables_document_id_idx" ON "recoverables"("document_id");

CREATE INDEX "recoverables_blob_id_idx" ON "recoverables"("blob_id");

CREATE INDEX "folders_parent_id_idx" ON "folders"("parent_id");

CREATE INDEX "events_document_id_id_idx" ON "events"("document_id", "id");

CREATE UNIQUE INDEX "groups_name_key" ON "groups"("name");

CREATE INDEX "memberships_group_id_idx" ON "memberships"("group_id");

CREATE INDEX "grants_user_id_idx" ON "grants"("user_id");

CREATE INDEX "grants_group_id_idx" ON "grants"("group_id");

CREATE UNIQUE INDEX "grants_folder_id_user_id_key" ON "grants"("folder_id", "user_id");

CREATE UNIQUE INDEX "grants_folder_id_group_id_key" ON "grants"("folder_id", "group_id");

CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

CREATE INDEX "sessions_user_id_idx" ON "sessions"("user_id");

CREATE UNIQUE INDEX "tokens_hash_key" ON "tokens"("hash");

CREATE INDEX "tokens_user_id_idx" ON "tokens"("user_id");

CREATE UNIQUE INDEX "shares_hash_key" ON "shares"("hash");

CREATE INDEX "shares_document_id_idx" ON "shares"("document_id");

CREATE INDEX "shares_version_id_idx" ON "shares"("version_id");

ALTER TABLE "documents" ADD CONSTRAINT "documents_folder_id_fkey" FOREIGN KEY ("folder_id") REFERENCES "folders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "documents" ADD CONSTRAINT "documents_lock_owner_id_fkey" FOREIGN KEY ("lock_owner_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "documents" ADD CONSTRAINT "documents_lock_base_blob_id_fkey" FOREIGN KEY ("lock_base_blob_id") REFERENCES "blobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "documents" ADD CONSTRAINT "documents_trashed_by_id_fkey" FOREIGN KEY ("trashed_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "versions" ADD CONSTRAINT "versions_document_id_folder_id_trashed_fkey" FOREIGN KEY ("document_id", "folder_id", "trashed") REFERENCES "documents"("id", "folder_id", "trashed") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "versions" ADD CONSTRAINT "versions_blob_id_fkey" FOREIGN KEY ("blob_id") REFERENCES "blobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "versions" ADD CONSTRAINT "versions_created_by_id_fkey" FOREIGN KEY ("created_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "versions" ADD CONSTRAINT "versions_modified_by_id_fkey" FOREIGN KEY ("modified_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "recoverables" ADD CONSTRAINT "recoverables_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "documents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "recoverables" ADD CONSTRAINT "recoverables_blob_id_fkey" FOREIGN KEY ("blob_id") REFERENCES "blobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "folders" ADD CONSTRAINT "folders_parent_id_fkey" FOREIGN KEY ("parent_id") REFERENCES "folders"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

ALTER TABLE "folders" ADD CONSTRAINT "folders_trashed_by_id_fkey" FOREIGN KEY ("trashed_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_group_id_fkey" FOREIGN KEY ("group_id") REFERENCES "groups"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "grants" ADD CONSTRAINT "grants_folder_id_fkey" FOREIGN KEY ("folder_id") REFERENCES "folders"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "grants" ADD CONSTRAINT "grants_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "grants" ADD CONSTRAINT "grants_group_id_fkey" FOREIGN KEY ("group_id") REFERENCES "groups"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "tokens" ADD CONSTRAINT "tokens_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "account_links" ADD CONSTRAINT "account_links_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "identities" ADD CONSTRAINT "identities_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "shares" ADD CONSTRAINT "shares_document_id_fkey" FOREIGN KEY ("document_id") REFERENCES "documents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "shares" ADD CONSTRAINT "shares_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "shares" ADD CONSTRAINT "shares_created_by_id_fkey" FOREIGN KEY ("created_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The top level, which every account may write to as far as its role allows.
INSERT INTO folders (id, name, path, access_path) VALUES (0, '', '{0}', '{0}');
INSERT INTO grants (folder_id, level) VALUES (0, 2);

ALTER TABLE folders ADD CONSTRAINT folders_one_top CHECK ((parent_id IS NULL) = (id = 0));
ALTER TABLE grants
    ADD CONSTRAINT grants_level CHECK (level BETWEEN 1 AND 3),
    ADD CONSTRAINT grants_grantee CHECK (num_nonnulls(user_id, group_id) = CASE folder_id WHEN 0 THEN 0 ELSE 1 END);

-- A chain has one head, starts at the document's id, runs one way and never forks.
CREATE UNIQUE INDEX versions_one_head ON versions (document_id) WHERE successor_id IS NULL;
CREATE UNIQUE INDEX versions_no_fork ON versions (ancestor_id) WHERE ancestor_id IS NOT NULL;
ALTER TABLE versions
    ADD CONSTRAINT versions_first CHECK ((ancestor_id IS NULL) = (id = document_id)),
    ADD CONSTRAINT versions_order CHECK (ancestor_id < id AND id < successor_id),
    ADD CONSTRAINT versions_content CHECK (num_nulls(blob_id, mime_type, size) IN (0, 3));

ALTER TABLE documents
    ADD CONSTRAINT documents_lock CHECK ((lock_owner_id IS NULL) = (locked_at IS NULL)),
    ADD CONSTRAINT documents_trash CHECK (trashed = (trashed_at IS NOT NULL));

CREATE INDEX documents_by_lock_owner ON documents (lock_owner_id) WHERE lock_owner_id IS NOT NULL;
CREATE INDEX documents_by_lock_base ON documents (lock_base_blob_id) WHERE lock_base_blob_id IS NOT NULL;
CREATE INDEX documents_in_trash ON documents (trashed_at, id) WHERE trashed;
CREATE INDEX documents_by_tag ON documents USING gin (tags) WHERE tags <> '{}';
CREATE INDEX documents_by_property ON documents USING gin (properties jsonb_path_ops) WHERE properties <> '{}';
CREATE INDEX blobs_to_read ON blobs (id) WHERE text_status = 'pending';

-- One index for each order that the library offers, within a folder and across folders.
-- The expressions are the sort keys in lib/server/listing/ordering.ts.
CREATE INDEX heads_in_folder ON versions (folder_id, id) WHERE successor_id IS NULL AND NOT trashed;
CREATE INDEX heads_in_folder_by_name ON versions (folder_id, (coalesce(name, '') COLLATE natural_order), id) WHERE successor_id IS NULL AND NOT trashed;
CREATE INDEX heads_in_folder_by_size ON versions (folder_id, coalesce(size, -1), id) WHERE successor_id IS NULL AND NOT trashed;
CREATE INDEX heads_in_folder_by_created ON versions (folder_id, created, id) WHERE successor_id IS NULL AND NOT trashed;
CREATE INDEX heads_in_folder_by_modified ON versions (folder_id, modified, id) WHERE successor_id IS NULL AND NOT trashed;
CREATE INDEX versions_by_name ON versions ((coalesce(name, '') COLLATE natural_order), id) WHERE NOT trashed;
CREATE INDEX versions_by_size ON versions (coalesce(size, -1), id) WHERE NOT trashed;
CREATE INDEX versions_by_created ON versions (created, id) WHERE NOT trashed;
CREATE INDEX versions_by_modified ON versions (modified, id) WHERE NOT trashed;

-- Every look-up reads the whole list of pending entries, so it is kept short. Fine statistics tell a
-- common part, best found by walking the order's index, from a rare one.
CREATE INDEX versions_by_name_part ON versions USING gin (folded_name gin_trgm_ops)
    WITH (gin_pending_list_limit = 256) WHERE folded_name IS NOT NULL;
ALTER TABLE versions ALTER COLUMN folded_name SET STATISTICS 1000;

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The audit log cannot be changed: % on % is refused.', TG_OP, TG_TABLE_NAME;
END $$;

CREATE TRIGGER events_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE events ENABLE ALWAYS TRIGGER events_append_only;
