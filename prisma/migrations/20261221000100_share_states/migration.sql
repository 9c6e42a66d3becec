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

-- Existing links go on giving what they give now, with three exceptions, which are tried in this order.
INSERT INTO share_states (share_id, version_id, name, blob_id, mime_type)
SELECT s.id, state.version_id, state.name, state.blob_id, state.mime_type
FROM shares s JOIN documents d ON d.id = s.document_id
  JOIN versions v ON v.document_id = d.id AND coalesce(v.id = s.version_id, v.successor_id IS NULL)
  LEFT JOIN LATERAL (
    SELECT e.at, e.type, e.after,
      (SELECT max(earlier.at) FROM events earlier WHERE earlier.document_id = d.id AND earlier.id < e.id) AS previous_at
    FROM events e
    WHERE e.document_id = d.id AND e.file_id = v.id AND e.at <= s.created_at
      AND e.type IN ('document.content_set', 'document.changes_discarded')
    ORDER BY e.id DESC LIMIT 1) shared ON true
  CROSS JOIN LATERAL (SELECT v.successor_id IS NULL AND d.lock_has_draft AND d.locked_at IS NOT NULL) lock (has_draft)
  CROSS JOIN LATERAL (
    -- The link was made on a draft that has since been taken back, or replaced by a later draft.
    SELECT 1 AS turn, v.id AS version_id, v.name, b.id AS blob_id, CASE WHEN b.id IS NOT NULL THEN shared.after ->> 'mimeType' END AS mime_type
    FROM (SELECT) one LEFT JOIN blobs b ON b.sha256 = shared.after ->> 'sha256'
    WHERE (lock.has_draft AND shared.at >= d.locked_at AND (d.lock_base IS NULL OR shared.at > (d.lock_base ->> 'modified')::timestamptz))
       OR (shared.type = 'document.content_set' AND v.modified <= shared.previous_at AND NOT EXISTS (
         SELECT FROM versions later WHERE later.id = v.successor_id AND later.created < s.created_at))
    UNION ALL
    -- A later draft is pending.
    SELECT 2, v.id, d.lock_base ->> 'name', d.lock_base_blob_id, d.lock_base #>> '{content,mimeType}'
    WHERE lock.has_draft AND d.lock_base IS NOT NULL
    UNION ALL
    -- A later draft was written to a plain copy.
    SELECT 3, v.id, earlier.name, earlier.blob_id, earlier.mime_type FROM versions earlier
    WHERE lock.has_draft AND earlier.id = v.ancestor_id
    UNION ALL
    SELECT 4, v.id, v.name, v.blob_id, v.mime_type
    ORDER BY turn LIMIT 1) state
WHERE s.revoked_at IS NULL
  -- A link that was made on a version since deleted would give older bytes.
  AND NOT EXISTS (SELECT FROM events e WHERE e.share_id = s.id AND e.type = 'share.created' AND e.file_id > v.id)
ORDER BY s.id;

UPDATE shares s SET revoked_at = clock_timestamp()
WHERE revoked_at IS NULL AND NOT EXISTS (SELECT FROM share_states WHERE share_id = s.id);
