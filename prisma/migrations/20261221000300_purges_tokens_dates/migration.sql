ALTER TABLE "documents" ADD COLUMN "purged_by_id" INTEGER,
  ADD CONSTRAINT "documents_purged_by_id_fkey" FOREIGN KEY ("purged_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT documents_purged CHECK (purged_by_id IS NULL OR trashed);
ALTER TABLE "folders" ADD COLUMN "purged_by_id" INTEGER,
  ADD CONSTRAINT "folders_purged_by_id_fkey" FOREIGN KEY ("purged_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT folders_purged CHECK (purged_by_id IS NULL OR trashed_at IS NOT NULL);

ALTER TABLE "versions" ADD COLUMN "stored_at" TIMESTAMPTZ(3);

ALTER TABLE "tokens" ADD COLUMN "made_with_id" INTEGER,
  ADD CONSTRAINT "tokens_made_with_id_fkey" FOREIGN KEY ("made_with_id") REFERENCES "tokens"("id") ON DELETE SET NULL ON UPDATE CASCADE;
UPDATE tokens t SET made_with_id = maker.id FROM events e JOIN tokens maker ON maker.id = e.token_id
WHERE e.type = 'token.created' AND (e.after ->> 'tokenId')::int = t.id;

-- Not the session secret, which backups leave out: feed cursors must survive a restore.
INSERT INTO shared_values (name, value) VALUES ('cursor_key', gen_random_uuid()::text || gen_random_uuid()::text);
