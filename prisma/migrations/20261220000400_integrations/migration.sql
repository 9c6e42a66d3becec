CREATE TYPE "delivery_status" AS ENUM ('pending', 'delivered', 'failed');

CREATE TABLE "feed_arrivals" (
    "event_id" BIGINT NOT NULL,

    CONSTRAINT "feed_arrivals_pkey" PRIMARY KEY ("event_id")
);

CREATE TABLE "feed_entries" (
    "position" BIGINT NOT NULL,
    "event_id" BIGINT NOT NULL,

    CONSTRAINT "feed_entries_pkey" PRIMARY KEY ("position")
);

CREATE TABLE "purged_folders" (
    "id" INTEGER NOT NULL,
    "restricted" BOOLEAN NOT NULL,
    "reader_ids" INTEGER[],

    CONSTRAINT "purged_folders_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhooks" (
    "id" SERIAL NOT NULL,
    "url" TEXT NOT NULL,
    "description" TEXT,
    "types" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "secret" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "webhooks_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_deliveries" (
    "id" BIGSERIAL NOT NULL,
    "webhook_id" INTEGER NOT NULL,
    "event_id" BIGINT,
    "message_id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "status" "delivery_status" NOT NULL DEFAULT 'pending',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) DEFAULT clock_timestamp(),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "log" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "webhook_deliveries_webhook_id_id_idx" ON "webhook_deliveries"("webhook_id", "id");

CREATE INDEX deliveries_due ON webhook_deliveries (webhook_id, due_at, id) WHERE status = 'pending';
CREATE INDEX deliveries_failed ON webhook_deliveries (webhook_id, id) WHERE status = 'failed';

-- In the change's own transaction, so that the feed and webhooks get exactly what was committed.
CREATE FUNCTION publish_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO feed_arrivals (event_id) VALUES (NEW.id);
    IF EXISTS (SELECT FROM webhooks) THEN
        INSERT INTO webhook_deliveries (webhook_id, event_id)
        SELECT id, NEW.id FROM webhooks WHERE enabled AND (types = '{}' OR NEW.type = ANY (types));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER events_publish AFTER INSERT ON events FOR EACH ROW
    WHEN (NEW.type LIKE 'document.%' OR NEW.type LIKE 'folder.%') EXECUTE FUNCTION publish_change();

-- A folder's grants go with it, and the feed must still know whom to tell.
CREATE FUNCTION remember_readers() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO purged_folders (id, restricted, reader_ids)
    VALUES (OLD.id, OLD.access_path[1] <> 0, ARRAY(
        SELECT DISTINCT coalesce(g.user_id, m.user_id) FROM grants g LEFT JOIN memberships m USING (group_id)
        WHERE g.folder_id = ANY (OLD.access_path) AND coalesce(g.user_id, m.user_id) IS NOT NULL));
    RETURN OLD;
END $$;

CREATE TRIGGER folders_remember_readers BEFORE DELETE ON folders
    FOR EACH ROW EXECUTE FUNCTION remember_readers();
