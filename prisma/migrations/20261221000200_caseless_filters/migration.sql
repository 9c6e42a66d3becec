-- Takes case and Unicode form out of text. Unlike `fold` it keeps accents, which tell tags apart.
CREATE FUNCTION caseless(input text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE
  WHEN octet_length(input) = length(input) THEN lower(input COLLATE "C")
  ELSE normalize(translate(lower(upper(lower(normalize(input, NFD) COLLATE natural_order))), 'ς', 'σ'), NFC) COLLATE "C"
END;

CREATE FUNCTION caseless_tags(tags text[]) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN ARRAY(SELECT caseless(tag) FROM unnest(tags) tag);

-- An object for each property, since two names may differ only in case.
CREATE FUNCTION caseless_properties(properties jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN (
  SELECT jsonb_agg(jsonb_build_object('name', caseless(key), 'value',
    CASE jsonb_typeof(value) WHEN 'string' THEN to_jsonb(caseless(value #>> '{}')) ELSE value END))
  FROM jsonb_each(properties));

DROP INDEX documents_by_tag, documents_by_property;
ALTER TABLE "documents"
  ADD COLUMN "tag_keys" TEXT[] GENERATED ALWAYS AS (CASE WHEN tags <> '{}' THEN caseless_tags(tags) END) STORED,
  ADD COLUMN "property_keys" JSONB GENERATED ALWAYS AS (CASE WHEN properties <> '{}' THEN caseless_properties(properties) END) STORED;
CREATE INDEX documents_by_tag ON documents USING gin (tag_keys) WHERE tag_keys IS NOT NULL;
CREATE INDEX documents_by_property ON documents USING gin (property_keys jsonb_path_ops) WHERE property_keys IS NOT NULL;
ANALYZE documents;
