/** SQL for a trigger that raises what PostgreSQL raises on a full disk, once an object reaches `bytes`. */
export const failChunksWhenFull = (bytes: number) => `
  CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
  CREATE TRIGGER no_room BEFORE INSERT ON content_chunks
    FOR EACH ROW WHEN (NEW.start >= ${bytes}) EXECUTE FUNCTION no_room()`;
