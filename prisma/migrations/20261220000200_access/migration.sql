-- The audit log is read newest first, under any one of its filters.
CREATE INDEX "events_at_idx" ON "events"("at");
CREATE INDEX "events_type_at_idx" ON "events"("type", "at");
CREATE INDEX events_by_actor ON events (actor_email, at) WHERE actor_email IS NOT NULL;
CREATE INDEX events_by_address ON events (address, at) WHERE address IS NOT NULL;
CREATE INDEX events_by_folder ON events (folder_id, at) WHERE folder_id IS NOT NULL;
CREATE INDEX events_by_token ON events (token_id, at) WHERE token_id IS NOT NULL;
CREATE INDEX events_by_share ON events (share_id, at) WHERE share_id IS NOT NULL;

-- Operations refuse first, with a reason. These stop whatever forgets to ask, now or in a later release.
CREATE FUNCTION refuse_if_retained() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    document integer;
BEGIN
    IF TG_TABLE_NAME = 'documents' THEN document := OLD.id; ELSE document := OLD.document_id; END IF;
    IF EXISTS (SELECT FROM documents WHERE id = document AND (hold_reason IS NOT NULL OR retain_until > statement_timestamp())) THEN
        RAISE EXCEPTION 'Document % is retained: DELETE on % is refused.', document, TG_TABLE_NAME;
    END IF;
    RETURN OLD;
END $$;

CREATE TRIGGER documents_retained BEFORE DELETE ON documents FOR EACH ROW EXECUTE FUNCTION refuse_if_retained();
CREATE TRIGGER versions_retained BEFORE DELETE ON versions FOR EACH ROW EXECUTE FUNCTION refuse_if_retained();
CREATE TRIGGER recoverables_retained BEFORE DELETE ON recoverables FOR EACH ROW EXECUTE FUNCTION refuse_if_retained();
