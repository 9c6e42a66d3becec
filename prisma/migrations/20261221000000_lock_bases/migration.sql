ALTER TABLE "documents" ADD COLUMN "lock_has_draft" BOOLEAN NOT NULL DEFAULT false;

-- After a plain copy a lock has no base, and its draft shows only as a difference from the version before.
UPDATE documents d SET lock_has_draft = true
FROM versions head LEFT JOIN versions earlier ON earlier.id = head.ancestor_id
WHERE d.lock_owner_id IS NOT NULL AND head.document_id = d.id AND head.successor_id IS NULL
  AND coalesce((d.lock_base ->> 'contentWritten')::boolean, head.blob_id IS DISTINCT FROM earlier.blob_id);

-- Keeps the bytes from before a check-out recoverable until `until`, unless a version still has them.
CREATE FUNCTION keep_lock_base(locked documents, until timestamptz) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM versions WHERE document_id = locked.id AND blob_id = locked.lock_base_blob_id) THEN
    RETURN;
  END IF;
  UPDATE recoverables SET expires_at = greatest(expires_at, until)
  WHERE document_id = locked.id AND blob_id = locked.lock_base_blob_id;
  IF FOUND THEN RETURN; END IF;

  INSERT INTO recoverables (event_id, document_id, blob_id, name, mime_type, expires_at)
  SELECT e.id, locked.id, locked.lock_base_blob_id, locked.lock_base ->> 'name', locked.lock_base #>> '{content,mimeType}', until
  FROM events e
  WHERE e.document_id = locked.id AND e.type IN ('document.content_set', 'document.content_unset')
    AND e.before ->> 'sha256' = locked.lock_base #>> '{content,sha256}'
  ORDER BY e.id DESC LIMIT 1;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'The lock on document % cannot end: the bytes from before it would be lost.', locked.id;
  END IF;
END $$;

-- A lock can end in many ways, and none of them has to remember this. The server stores RECOVERY_DAYS as it starts.
CREATE FUNCTION keep_ended_lock_base() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM keep_lock_base(OLD, least(clock_timestamp(), OLD.lock_expires_at)
    + make_interval(days => coalesce((SELECT value::int FROM shared_values WHERE name = 'recovery_days'), 30)));
  RETURN NULL;
END $$;

CREATE TRIGGER documents_lock_ended AFTER UPDATE OF lock_base_blob_id ON documents FOR EACH ROW
  WHEN (OLD.lock_base_blob_id IS NOT NULL AND OLD.lock_base_blob_id IS DISTINCT FROM NEW.lock_base_blob_id)
  EXECUTE FUNCTION keep_ended_lock_base();

-- A long check-out may have outlasted the record of its base.
SELECT keep_lock_base(d, clock_timestamp()) FROM documents d WHERE lock_base_blob_id IS NOT NULL;
