CREATE TABLE "share_states" (
    "id" SERIAL NOT NULL,
    "share_id" INTEGER NOT NULL,
    "version_id" INTEGER NOT NULL,
    "name" TEXT,
    "blob_id" INTEGER,
    "mime_type" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "share_states_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "share_states_content" CHECK ((blob_id IS NULL) = (mime_type IS NULL))
);
CREATE INDEX "share_states_share_id_id_idx" ON "share_states"("share_id", "id");
CREATE INDEX "share_states_version_id_idx" ON "share_states"("version_id");
CREATE INDEX "share_states_blob_id_idx" ON "share_states"("blob_id");
ALTER TABLE "share_states"
  ADD CONSTRAINT "share_states_share_id_fkey" FOREIGN KEY ("share_id") REFERENCES "shares"("id") ON DELETE CASCADE ON UPDATE CASCADE,
  ADD CONSTRAINT "share_states_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "versions"("id") ON DELETE CASCADE ON UPDATE CASCADE,
  ADD CONSTRAINT "share_states_blob_id_fkey" FOREIGN KEY ("blob_id") REFERENCES "blobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- An existing link goes on giving the version's settled bytes if those were written after it was made.
-- Otherwise it gives the bytes that the audit log shows at its making, so never older ones or a later draft.
INSERT INTO share_states (share_id, version_id, name, blob_id, mime_type)
SELECT s.id, v.id, state.name, state.blob_id, state.mime_type
FROM shares s JOIN documents d ON d.id = s.document_id
  JOIN versions v ON v.document_id = d.id AND coalesce(v.id = s.version_id, v.successor_id IS NULL)
  LEFT JOIN LATERAL (SELECT min(id) AS id FROM events WHERE share_id = s.id AND type = 'share.created') made ON true
  -- The version without a pending draft. After a plain copy, the version before has those bytes.
  CROSS JOIN LATERAL (
    SELECT v.name, v.blob_id, v.mime_type WHERE NOT (d.lock_has_draft AND v.successor_id IS NULL)
    UNION ALL
    SELECT d.lock_base ->> 'name', d.lock_base_blob_id, d.lock_base #>> '{content,mimeType}'
    WHERE d.lock_has_draft AND v.successor_id IS NULL AND d.lock_base IS NOT NULL
    UNION ALL
    SELECT name, blob_id, mime_type FROM versions
    WHERE d.lock_has_draft AND v.successor_id IS NULL AND d.lock_base IS NULL AND id = v.ancestor_id) settled
  LEFT JOIN blobs settled_blob ON settled_blob.id = settled.blob_id
  -- The last word on its bytes before the link: an event of its own, or the making of its successor.
  LEFT JOIN LATERAL (
    SELECT e.id, CASE WHEN e.file_id = v.id THEN e.after ELSE e.before END AS content FROM events e
    WHERE e.document_id = d.id AND e.id < made.id
      AND e.type IN ('document.created', 'document.content_set', 'document.content_unset', 'document.changes_discarded',
        'document.versioned', 'document.checked_in', 'document.version_restored', 'document.content_recovered')
      AND (e.file_id = v.id OR (e.file_id > v.id AND e.before ->> 'version' = v.number))
    ORDER BY e.id DESC LIMIT 1) shared ON true
  LEFT JOIN blobs shared_blob ON shared_blob.sha256 = shared.content ->> 'sha256'
  CROSS JOIN LATERAL (
    SELECT shared.id IS NULL OR settled_blob.sha256 IS NOT DISTINCT FROM shared.content ->> 'sha256' OR EXISTS (
      SELECT FROM events e WHERE e.document_id = d.id AND e.file_id = v.id AND e.id > made.id
        AND e.type IN ('document.content_set', 'document.content_unset')
        AND e.after ->> 'sha256' IS NOT DISTINCT FROM settled_blob.sha256)) choice (stays)
  CROSS JOIN LATERAL (
    SELECT settled.name, settled.blob_id, settled.mime_type WHERE choice.stays
    UNION ALL
    SELECT v.name, shared_blob.id, shared.content ->> 'mimeType'
    WHERE NOT choice.stays AND (shared_blob.id IS NOT NULL OR shared.content ->> 'sha256' IS NULL)) state
WHERE s.revoked_at IS NULL
  -- A following link that was made on a version since deleted would give older bytes.
  AND NOT (s.version_id IS NULL AND EXISTS (
    SELECT FROM events deleted JOIN events earlier ON earlier.document_id = d.id AND earlier.file_id = deleted.file_id
    WHERE deleted.document_id = d.id AND deleted.type = 'document.version_deleted' AND deleted.file_id > v.id
      AND earlier.id < made.id AND made.id < deleted.id))
ORDER BY s.id;

WITH ended AS (
  UPDATE shares s SET revoked_at = clock_timestamp()
  WHERE revoked_at IS NULL AND NOT EXISTS (SELECT FROM share_states WHERE share_id = s.id) RETURNING id, document_id)
INSERT INTO events (type, share_id, document_id, folder_id, subject, after)
SELECT 'share.revoked', ended.id, v.document_id, nullif(v.folder_id, 0), v.name, '{"reason": "What was shared is no longer there."}'
FROM ended JOIN versions v ON v.document_id = ended.document_id AND v.successor_id IS NULL ORDER BY ended.id;
