--
-- PostgreSQL database dump
--


-- Dumped from database version 15.20 (Debian 15.20-0+deb12u1)
-- Dumped by pg_dump version 15.20 (Debian 15.20-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: graphile_worker; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA graphile_worker;


--
-- Name: natural_order; Type: COLLATION; Schema: public; Owner: -
--

CREATE COLLATION public.natural_order (provider = icu, locale = 'und-u-kn');


--
-- Name: pg_trgm; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;


--
-- Name: EXTENSION pg_trgm; Type: COMMENT; Schema: -; Owner: -
--

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';


--
-- Name: job_spec; Type: TYPE; Schema: graphile_worker; Owner: -
--

CREATE TYPE graphile_worker.job_spec AS (
	identifier text,
	payload json,
	queue_name text,
	run_at timestamp with time zone,
	max_attempts smallint,
	job_key text,
	priority smallint,
	flags text[]
);


--
-- Name: delivery_status; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.delivery_status AS ENUM (
    'pending',
    'delivered',
    'failed'
);


--
-- Name: role; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.role AS ENUM (
    'admin',
    'editor',
    'viewer'
);


--
-- Name: text_status; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.text_status AS ENUM (
    'pending',
    'ready',
    'none',
    'failed'
);


--
-- Name: token_scope; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.token_scope AS ENUM (
    'read',
    'write'
);


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: _private_jobs; Type: TABLE; Schema: graphile_worker; Owner: -
--

CREATE TABLE graphile_worker._private_jobs (
    id bigint NOT NULL,
    job_queue_id integer,
    task_id integer NOT NULL,
    payload json DEFAULT '{}'::json NOT NULL,
    priority smallint DEFAULT 0 NOT NULL,
    run_at timestamp with time zone DEFAULT now() NOT NULL,
    attempts smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    last_error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    key text,
    locked_at timestamp with time zone,
    locked_by text,
    revision integer DEFAULT 0 NOT NULL,
    flags jsonb,
    is_available boolean GENERATED ALWAYS AS (((locked_at IS NULL) AND (attempts < max_attempts))) STORED NOT NULL,
    CONSTRAINT jobs_key_check CHECK (((length(key) > 0) AND (length(key) <= 512))),
    CONSTRAINT jobs_max_attempts_check CHECK ((max_attempts >= 1))
);


--
-- Name: add_job(text, json, text, timestamp with time zone, integer, text, integer, text[], text); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.add_job(identifier text, payload json DEFAULT NULL::json, queue_name text DEFAULT NULL::text, run_at timestamp with time zone DEFAULT NULL::timestamp with time zone, max_attempts integer DEFAULT NULL::integer, job_key text DEFAULT NULL::text, priority integer DEFAULT NULL::integer, flags text[] DEFAULT NULL::text[], job_key_mode text DEFAULT 'replace'::text) RETURNS graphile_worker._private_jobs
    LANGUAGE plpgsql
    AS $$
declare
  v_job "graphile_worker"._private_jobs;
begin
  if (job_key is null or job_key_mode is null or job_key_mode in ('replace', 'preserve_run_at')) then
    select * into v_job
    from "graphile_worker".add_jobs(
      ARRAY[(
        identifier,
        payload,
        queue_name,
        run_at,
        max_attempts::smallint,
        job_key,
        priority::smallint,
        flags
      )::"graphile_worker".job_spec],
      (job_key_mode = 'preserve_run_at')
    )
    limit 1;
    return v_job;
  elsif job_key_mode = 'unsafe_dedupe' then
    -- Ensure all the tasks exist
    insert into "graphile_worker"._private_tasks as tasks (identifier)
    values (add_job.identifier)
    on conflict do nothing;
    -- Ensure all the queues exist
    if add_job.queue_name is not null then
      insert into "graphile_worker"._private_job_queues as job_queues (queue_name)
      values (add_job.queue_name)
      on conflict do nothing;
    end if;
    -- Insert job, but if one already exists then do nothing, even if the
    -- existing job has already started (and thus represents an out-of-date
    -- world state). This is dangerous because it means that whatever state
    -- change triggered this add_job may not be acted upon (since it happened
    -- after the existing job started executing, but no further job is being
    -- scheduled), but it is useful in very rare circumstances for
    -- de-duplication. If in doubt, DO NOT USE THIS.
    insert into "graphile_worker"._private_jobs as jobs (
      job_queue_id,
      task_id,
      payload,
      run_at,
      max_attempts,
      key,
      priority,
      flags
    )
      select
        job_queues.id,
        tasks.id,
        coalesce(add_job.payload, '{}'::json),
        coalesce(add_job.run_at, now()),
        coalesce(add_job.max_attempts::smallint, 25::smallint),
        add_job.job_key,
        coalesce(add_job.priority::smallint, 0::smallint),
        (
          select jsonb_object_agg(flag, true)
          from unnest(add_job.flags) as item(flag)
        )
      from "graphile_worker"._private_tasks as tasks
      left join "graphile_worker"._private_job_queues as job_queues
      on job_queues.queue_name = add_job.queue_name
      where tasks.identifier = add_job.identifier
    on conflict (key)
      -- Bump the updated_at so that there's something to return
      do update set
        revision = jobs.revision + 1,
        updated_at = now()
      returning *
      into v_job;
    if v_job.revision = 0 then
      perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":1}');
    end if;
    return v_job;
  else
    raise exception 'Invalid job_key_mode value, expected ''replace'', ''preserve_run_at'' or ''unsafe_dedupe''.' using errcode = 'GWBKM';
  end if;
end;
$$;


--
-- Name: add_jobs(graphile_worker.job_spec[], boolean); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.add_jobs(specs graphile_worker.job_spec[], job_key_preserve_run_at boolean DEFAULT false) RETURNS SETOF graphile_worker._private_jobs
    LANGUAGE plpgsql
    AS $$
begin
  -- Ensure all the tasks exist
  insert into "graphile_worker"._private_tasks as tasks (identifier)
  select distinct spec.identifier
  from unnest(specs) spec
  on conflict do nothing;
  -- Ensure all the queues exist
  insert into "graphile_worker"._private_job_queues as job_queues (queue_name)
  select distinct spec.queue_name
  from unnest(specs) spec
  where spec.queue_name is not null
  on conflict do nothing;
  -- Ensure any locked jobs have their key cleared - in the case of locked
  -- existing job create a new job instead as it must have already started
  -- executing (i.e. it's world state is out of date, and the fact add_job
  -- has been called again implies there's new information that needs to be
  -- acted upon).
  update "graphile_worker"._private_jobs as jobs
  set
    key = null,
    attempts = jobs.max_attempts,
    updated_at = now()
  from unnest(specs) spec
  where spec.job_key is not null
  and jobs.key = spec.job_key
  and is_available is not true;

  -- WARNING: this count is not 100% accurate; 'on conflict' clause will cause it to be an overestimate
  perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":' || array_length(specs, 1)::text || '}');

  -- TODO: is there a risk that a conflict could occur depending on the
  -- isolation level?
  return query insert into "graphile_worker"._private_jobs as jobs (
    job_queue_id,
    task_id,
    payload,
    run_at,
    max_attempts,
    key,
    priority,
    flags
  )
    select
      job_queues.id,
      tasks.id,
      coalesce(spec.payload, '{}'::json),
      coalesce(spec.run_at, now()),
      coalesce(spec.max_attempts, 25),
      spec.job_key,
      coalesce(spec.priority, 0),
      (
        select jsonb_object_agg(flag, true)
        from unnest(spec.flags) as item(flag)
      )
    from unnest(specs) spec
    inner join "graphile_worker"._private_tasks as tasks
    on tasks.identifier = spec.identifier
    left join "graphile_worker"._private_job_queues as job_queues
    on job_queues.queue_name = spec.queue_name
  on conflict (key) do update set
    job_queue_id = excluded.job_queue_id,
    task_id = excluded.task_id,
    payload =
      case
      when json_typeof(jobs.payload) = 'array' and json_typeof(excluded.payload) = 'array' then
        (jobs.payload::jsonb || excluded.payload::jsonb)::json
      else
        excluded.payload
      end,
    max_attempts = excluded.max_attempts,
    run_at = (case
      when job_key_preserve_run_at is true and jobs.attempts = 0 then jobs.run_at
      else excluded.run_at
    end),
    priority = excluded.priority,
    revision = jobs.revision + 1,
    flags = excluded.flags,
    -- always reset error/retry state
    attempts = 0,
    last_error = null,
    updated_at = now()
  where jobs.locked_at is null
  returning *;
end;
$$;


--
-- Name: complete_jobs(bigint[]); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.complete_jobs(job_ids bigint[]) RETURNS SETOF graphile_worker._private_jobs
    LANGUAGE sql
    AS $$
  delete from "graphile_worker"._private_jobs as jobs
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < now() - interval '4 hours'
    )
    returning *;
$$;


--
-- Name: force_unlock_workers(text[]); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.force_unlock_workers(worker_ids text[]) RETURNS void
    LANGUAGE sql
    AS $$
update "graphile_worker"._private_jobs as jobs
set locked_at = null, locked_by = null
where locked_by = any(worker_ids);
update "graphile_worker"._private_job_queues as job_queues
set locked_at = null, locked_by = null
where locked_by = any(worker_ids);
$$;


--
-- Name: permanently_fail_jobs(bigint[], text); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.permanently_fail_jobs(job_ids bigint[], error_message text DEFAULT NULL::text) RETURNS SETOF graphile_worker._private_jobs
    LANGUAGE sql
    AS $$
  update "graphile_worker"._private_jobs as jobs
    set
      last_error = coalesce(error_message, 'Manually marked as failed'),
      attempts = max_attempts,
      updated_at = now()
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
    returning *;
$$;


--
-- Name: remove_job(text); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.remove_job(job_key text) RETURNS graphile_worker._private_jobs
    LANGUAGE plpgsql STRICT
    AS $$
declare
  v_job "graphile_worker"._private_jobs;
begin
  -- Delete job if not locked
  delete from "graphile_worker"._private_jobs as jobs
    where key = job_key
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
  returning * into v_job;
  if not (v_job is null) then
    perform pg_notify('jobs:insert', '{"r":' || random()::text || ',"count":-1}');
    return v_job;
  end if;
  -- Otherwise prevent job from retrying, and clear the key
  update "graphile_worker"._private_jobs as jobs
  set
    key = null,
    attempts = jobs.max_attempts,
    updated_at = now()
  where key = job_key
  returning * into v_job;
  return v_job;
end;
$$;


--
-- Name: reschedule_jobs(bigint[], timestamp with time zone, integer, integer, integer); Type: FUNCTION; Schema: graphile_worker; Owner: -
--

CREATE FUNCTION graphile_worker.reschedule_jobs(job_ids bigint[], run_at timestamp with time zone DEFAULT NULL::timestamp with time zone, priority integer DEFAULT NULL::integer, attempts integer DEFAULT NULL::integer, max_attempts integer DEFAULT NULL::integer) RETURNS SETOF graphile_worker._private_jobs
    LANGUAGE sql
    AS $$
  update "graphile_worker"._private_jobs as jobs
    set
      run_at = coalesce(reschedule_jobs.run_at, jobs.run_at),
      priority = coalesce(reschedule_jobs.priority::smallint, jobs.priority),
      attempts = coalesce(reschedule_jobs.attempts::smallint, jobs.attempts),
      max_attempts = coalesce(reschedule_jobs.max_attempts::smallint, jobs.max_attempts),
      updated_at = now()
    where id = any(job_ids)
    and (
      locked_at is null
    or
      locked_at < NOW() - interval '4 hours'
    )
    returning *;
$$;


--
-- Name: fold(text); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.fold(input text) RETURNS text
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
    RETURN CASE WHEN (octet_length(input) = length(input)) THEN lower((input COLLATE "C")) ELSE (NORMALIZE(replace(replace(replace(translate(regexp_replace(lower((NORMALIZE(input, NFKD) COLLATE public.natural_order)), '[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u0655\u00ad\u200b-\u200d\ufe00-\ufe0f\ufeff]'::text, ''::text, 'g'::text), 'łøđðħıς'::text, 'loddhiσ'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), NFC) COLLATE "C") END;


--
-- Name: forget_details(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.forget_details() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM search_details WHERE version_id = OLD.id;
    RETURN NULL;
END $$;


--
-- Name: is_key_in_use(integer); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_key_in_use(wanted integer) RETURNS boolean
    LANGUAGE plpgsql STABLE
    SET enable_seqscan TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
BEGIN
    RETURN EXISTS (SELECT FROM passages p WHERE p.keys @> ARRAY[wanted]);
END $$;


--
-- Name: loosen_upload_part(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.loosen_upload_part() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO loose_objects (store, key, due_at) VALUES (OLD.store, OLD.key, clock_timestamp())
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;


--
-- Name: mark_head_stale(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.mark_head_stale() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO stale_details (version_id) SELECT id FROM versions WHERE document_id = NEW.id AND successor_id IS NULL;
    RETURN NULL;
END $$;


--
-- Name: mark_version_stale(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.mark_version_stale() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO stale_details (version_id) VALUES (NEW.id);
    RETURN NULL;
END $$;


--
-- Name: passages_with(integer[], integer[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.passages_with(required integer[], any_of integer[]) RETURNS TABLE(blob_id integer, ordinal integer)
    LANGUAGE plpgsql STABLE ROWS 100
    SET enable_seqscan TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
BEGIN
    -- One scan for each key: a single scan for any of them would test every key against every match.
    RETURN QUERY SELECT hit.* FROM unnest(any_of) one (key), LATERAL (
        SELECT p.blob_id, p.ordinal FROM passages p WHERE p.keys @> (required || one.key) OFFSET 0) hit;
END $$;


--
-- Name: publish_change(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.publish_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO feed_arrivals (event_id) VALUES (NEW.id);
    IF EXISTS (SELECT FROM webhooks) THEN
        INSERT INTO webhook_deliveries (webhook_id, event_id)
        SELECT id, NEW.id FROM webhooks WHERE enabled AND (types = '{}' OR NEW.type = ANY (types));
    END IF;
    RETURN NULL;
END $$;


--
-- Name: refuse_change(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION 'The audit log cannot be changed: % on % is refused.', TG_OP, TG_TABLE_NAME;
END $$;


--
-- Name: refuse_if_retained(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse_if_retained() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    document integer;
BEGIN
    IF TG_TABLE_NAME = 'documents' THEN document := OLD.id; ELSE document := OLD.document_id; END IF;
    IF EXISTS (SELECT FROM documents WHERE id = document AND (hold_reason IS NOT NULL OR retain_until > statement_timestamp())) THEN
        RAISE EXCEPTION 'Document % is retained: DELETE on % is refused.', document, TG_TABLE_NAME;
    END IF;
    RETURN OLD;
END $$;


--
-- Name: remember_readers(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.remember_readers() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO purged_folders (id, restricted, reader_ids)
    VALUES (OLD.id, OLD.access_path[1] <> 0, ARRAY(
        SELECT DISTINCT coalesce(g.user_id, m.user_id) FROM grants g LEFT JOIN memberships m USING (group_id)
        WHERE g.folder_id = ANY (OLD.access_path) AND coalesce(g.user_id, m.user_id) IS NOT NULL));
    RETURN OLD;
END $$;


--
-- Name: _private_job_queues; Type: TABLE; Schema: graphile_worker; Owner: -
--

CREATE TABLE graphile_worker._private_job_queues (
    id integer NOT NULL,
    queue_name text NOT NULL,
    locked_at timestamp with time zone,
    locked_by text,
    is_available boolean GENERATED ALWAYS AS ((locked_at IS NULL)) STORED NOT NULL,
    CONSTRAINT job_queues_queue_name_check CHECK ((length(queue_name) <= 128))
);


--
-- Name: _private_known_crontabs; Type: TABLE; Schema: graphile_worker; Owner: -
--

CREATE TABLE graphile_worker._private_known_crontabs (
    identifier text NOT NULL,
    known_since timestamp with time zone NOT NULL,
    last_execution timestamp with time zone
);


--
-- Name: _private_tasks; Type: TABLE; Schema: graphile_worker; Owner: -
--

CREATE TABLE graphile_worker._private_tasks (
    id integer NOT NULL,
    identifier text NOT NULL,
    CONSTRAINT tasks_identifier_check CHECK ((length(identifier) <= 128))
);


--
-- Name: job_queues_id_seq; Type: SEQUENCE; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_job_queues ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME graphile_worker.job_queues_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: jobs; Type: VIEW; Schema: graphile_worker; Owner: -
--

CREATE VIEW graphile_worker.jobs AS
 SELECT jobs.id,
    job_queues.queue_name,
    tasks.identifier AS task_identifier,
    jobs.priority,
    jobs.run_at,
    jobs.attempts,
    jobs.max_attempts,
    jobs.last_error,
    jobs.created_at,
    jobs.updated_at,
    jobs.key,
    jobs.locked_at,
    jobs.locked_by,
    jobs.revision,
    jobs.flags
   FROM ((graphile_worker._private_jobs jobs
     JOIN graphile_worker._private_tasks tasks ON ((tasks.id = jobs.task_id)))
     LEFT JOIN graphile_worker._private_job_queues job_queues ON ((job_queues.id = jobs.job_queue_id)));


--
-- Name: jobs_id_seq1; Type: SEQUENCE; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_jobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME graphile_worker.jobs_id_seq1
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: migrations; Type: TABLE; Schema: graphile_worker; Owner: -
--

CREATE TABLE graphile_worker.migrations (
    id integer NOT NULL,
    ts timestamp with time zone DEFAULT now() NOT NULL,
    breaking boolean DEFAULT false NOT NULL
);


--
-- Name: tasks_id_seq; Type: SEQUENCE; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_tasks ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME graphile_worker.tasks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: _prisma_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);


--
-- Name: account_links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.account_links (
    hash text NOT NULL,
    user_id integer,
    expires_at timestamp(3) with time zone NOT NULL
);


--
-- Name: blobs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.blobs (
    id integer NOT NULL,
    sha256 text NOT NULL,
    size bigint NOT NULL,
    store text NOT NULL,
    key text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    damaged boolean DEFAULT false NOT NULL,
    text_status public.text_status DEFAULT 'pending'::public.text_status NOT NULL,
    text_error text,
    text_truncated boolean DEFAULT false NOT NULL,
    has_thumbnail boolean DEFAULT false NOT NULL
);


--
-- Name: blobs_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.blobs_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: blobs_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.blobs_id_seq OWNED BY public.blobs.id;


--
-- Name: content_chunks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.content_chunks (
    key text NOT NULL,
    start bigint NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.content_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;


--
-- Name: content_objects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.content_objects (
    key text NOT NULL,
    size bigint NOT NULL
);


--
-- Name: documents; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.documents (
    id integer NOT NULL,
    content_id uuid DEFAULT gen_random_uuid() NOT NULL,
    folder_id integer NOT NULL,
    tags text[] DEFAULT ARRAY[]::text[],
    properties jsonb DEFAULT '{}'::jsonb NOT NULL,
    lock_owner_id integer,
    locked_at timestamp(3) with time zone,
    lock_expires_at timestamp(3) with time zone,
    lock_ttl_seconds integer,
    lock_base jsonb,
    lock_base_blob_id integer,
    trashed boolean DEFAULT false NOT NULL,
    trashed_at timestamp(3) with time zone,
    trashed_by_id integer,
    trashed_with_folder_id integer,
    retain_until timestamp(3) with time zone,
    hold_reason text,
    CONSTRAINT documents_lock CHECK (((lock_owner_id IS NULL) = (locked_at IS NULL))),
    CONSTRAINT documents_trash CHECK ((trashed = (trashed_at IS NOT NULL)))
);


--
-- Name: events; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.events (
    id bigint NOT NULL,
    at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    type text NOT NULL,
    actor_id integer,
    actor_email text,
    token_id integer,
    share_id integer,
    address text,
    document_id integer,
    file_id integer,
    folder_id integer,
    subject text,
    before jsonb,
    after jsonb
);


--
-- Name: events_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: events_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;


--
-- Name: feed_arrivals; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.feed_arrivals (
    event_id bigint NOT NULL
);


--
-- Name: feed_entries; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.feed_entries (
    "position" bigint NOT NULL,
    event_id bigint NOT NULL
);


--
-- Name: folders; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.folders (
    id integer NOT NULL,
    parent_id integer,
    name text NOT NULL,
    path integer[],
    inherit boolean DEFAULT true NOT NULL,
    access_path integer[],
    retention_days integer,
    effective_retention_days integer,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    trashed_at timestamp(3) with time zone,
    trashed_by_id integer,
    trashed_with_folder_id integer,
    CONSTRAINT folders_one_top CHECK (((parent_id IS NULL) = (id = 0)))
);


--
-- Name: folders_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.folders_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: folders_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.folders_id_seq OWNED BY public.folders.id;


--
-- Name: grants; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.grants (
    id integer NOT NULL,
    folder_id integer NOT NULL,
    user_id integer,
    group_id integer,
    level smallint NOT NULL,
    CONSTRAINT grants_grantee CHECK ((num_nonnulls(user_id, group_id) =
CASE folder_id
    WHEN 0 THEN 0
    ELSE 1
END)),
    CONSTRAINT grants_level CHECK (((level >= 1) AND (level <= 3)))
);


--
-- Name: grants_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.grants_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: grants_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.grants_id_seq OWNED BY public.grants.id;


--
-- Name: groups; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.groups (
    id integer NOT NULL,
    name text NOT NULL
);


--
-- Name: groups_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.groups_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: groups_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.groups_id_seq OWNED BY public.groups.id;


--
-- Name: idempotency_keys; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.idempotency_keys (
    user_id integer NOT NULL,
    key text NOT NULL,
    fingerprint text NOT NULL,
    result json NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);


--
-- Name: identities; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id integer NOT NULL
);


--
-- Name: job_failures; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.job_failures (
    name text NOT NULL,
    error text NOT NULL,
    failures integer DEFAULT 1 NOT NULL,
    failed_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);


--
-- Name: loose_objects; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.loose_objects (
    store text NOT NULL,
    key text NOT NULL,
    due_at timestamp(3) with time zone NOT NULL
);


--
-- Name: memberships; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.memberships (
    user_id integer NOT NULL,
    group_id integer NOT NULL
);


--
-- Name: passages; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.passages (
    id integer NOT NULL,
    blob_id integer NOT NULL,
    ordinal integer NOT NULL,
    body text NOT NULL,
    words text NOT NULL,
    keys integer[]
)
WITH (toast_tuple_target='128');
ALTER TABLE ONLY public.passages ALTER COLUMN words SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.passages ALTER COLUMN keys SET STORAGE EXTERNAL;


--
-- Name: passages_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.passages_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: passages_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.passages_id_seq OWNED BY public.passages.id;


--
-- Name: purged_folders; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.purged_folders (
    id integer NOT NULL,
    restricted boolean NOT NULL,
    reader_ids integer[]
);


--
-- Name: recoverables; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.recoverables (
    event_id bigint NOT NULL,
    document_id integer NOT NULL,
    blob_id integer NOT NULL,
    name text,
    mime_type text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


--
-- Name: renditions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.renditions (
    blob_id integer NOT NULL,
    thumbnail bytea,
    deferred boolean DEFAULT false NOT NULL
);


--
-- Name: search_details; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.search_details (
    version_id integer NOT NULL,
    name text NOT NULL,
    words text NOT NULL
);


--
-- Name: sessions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id integer NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);


--
-- Name: shared_values; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.shared_values (
    name text NOT NULL,
    value text NOT NULL
);


--
-- Name: shares; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.shares (
    id integer NOT NULL,
    hash text NOT NULL,
    document_id integer NOT NULL,
    version_id integer,
    created_by_id integer NOT NULL,
    password_hash text,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    expires_at timestamp(3) with time zone,
    revoked_at timestamp(3) with time zone
);


--
-- Name: shares_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.shares_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: shares_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.shares_id_seq OWNED BY public.shares.id;


--
-- Name: stale_details; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.stale_details (
    id bigint NOT NULL,
    version_id integer NOT NULL
);


--
-- Name: stale_details_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.stale_details_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: stale_details_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.stale_details_id_seq OWNED BY public.stale_details.id;


--
-- Name: throttles; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.throttles (
    key text NOT NULL,
    attempts integer NOT NULL,
    resets_at timestamp(3) with time zone NOT NULL
);


--
-- Name: tokens; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tokens (
    id integer NOT NULL,
    user_id integer NOT NULL,
    name text NOT NULL,
    hash text NOT NULL,
    scope public.token_scope NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    expires_at timestamp(3) with time zone,
    last_used_at timestamp(3) with time zone,
    revoked_at timestamp(3) with time zone
);


--
-- Name: tokens_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.tokens_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: tokens_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.tokens_id_seq OWNED BY public.tokens.id;


--
-- Name: upload_parts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.upload_parts (
    upload_id uuid NOT NULL,
    start bigint NOT NULL,
    size integer NOT NULL,
    store text NOT NULL,
    key text NOT NULL
);


--
-- Name: uploads; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.uploads (
    id uuid NOT NULL,
    user_id integer NOT NULL,
    size bigint,
    received bigint DEFAULT 0 NOT NULL,
    metadata jsonb NOT NULL,
    file_id integer,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL,
    holder uuid,
    held_until timestamp(3) with time zone,
    wanted boolean DEFAULT false NOT NULL,
    CONSTRAINT uploads_within_size CHECK ((received <= size))
);


--
-- Name: users; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.users (
    id integer NOT NULL,
    email text NOT NULL,
    name text NOT NULL,
    role public.role NOT NULL,
    password_hash text,
    disabled boolean DEFAULT false NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);


--
-- Name: users_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.users_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: users_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.users_id_seq OWNED BY public.users.id;


--
-- Name: versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.versions (
    id integer NOT NULL,
    document_id integer NOT NULL,
    folder_id integer NOT NULL,
    trashed boolean DEFAULT false NOT NULL,
    ancestor_id integer,
    successor_id integer,
    number text NOT NULL,
    label text,
    name text,
    folded_name text GENERATED ALWAYS AS (public.fold(name)) STORED,
    summary text,
    revision integer DEFAULT 0 NOT NULL,
    blob_id integer,
    mime_type text,
    size bigint,
    created timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    created_by_id integer NOT NULL,
    modified timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    modified_by_id integer NOT NULL,
    CONSTRAINT versions_content CHECK ((num_nulls(blob_id, mime_type, size) = ANY (ARRAY[0, 3]))),
    CONSTRAINT versions_first CHECK (((ancestor_id IS NULL) = (id = document_id))),
    CONSTRAINT versions_order CHECK (((ancestor_id < id) AND (id < successor_id)))
);
ALTER TABLE ONLY public.versions ALTER COLUMN folded_name SET STATISTICS 1000;


--
-- Name: versions_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.versions_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: versions_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.versions_id_seq OWNED BY public.versions.id;


--
-- Name: vocabulary; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.vocabulary (
    word text NOT NULL COLLATE pg_catalog."C",
    key integer NOT NULL
);


--
-- Name: webhook_deliveries; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.webhook_deliveries (
    id bigint NOT NULL,
    webhook_id integer NOT NULL,
    event_id bigint,
    message_id uuid DEFAULT gen_random_uuid() NOT NULL,
    status public.delivery_status DEFAULT 'pending'::public.delivery_status NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp(3) with time zone DEFAULT clock_timestamp(),
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL,
    log jsonb DEFAULT '[]'::jsonb NOT NULL
);


--
-- Name: webhook_deliveries_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.webhook_deliveries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: webhook_deliveries_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.webhook_deliveries_id_seq OWNED BY public.webhook_deliveries.id;


--
-- Name: webhooks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.webhooks (
    id integer NOT NULL,
    url text NOT NULL,
    description text,
    types text[],
    enabled boolean DEFAULT true NOT NULL,
    secret text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);


--
-- Name: webhooks_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.webhooks_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: webhooks_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.webhooks_id_seq OWNED BY public.webhooks.id;


--
-- Name: blobs id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.blobs ALTER COLUMN id SET DEFAULT nextval('public.blobs_id_seq'::regclass);


--
-- Name: events id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);


--
-- Name: folders id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.folders ALTER COLUMN id SET DEFAULT nextval('public.folders_id_seq'::regclass);


--
-- Name: grants id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grants ALTER COLUMN id SET DEFAULT nextval('public.grants_id_seq'::regclass);


--
-- Name: groups id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.groups ALTER COLUMN id SET DEFAULT nextval('public.groups_id_seq'::regclass);


--
-- Name: passages id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.passages ALTER COLUMN id SET DEFAULT nextval('public.passages_id_seq'::regclass);


--
-- Name: shares id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shares ALTER COLUMN id SET DEFAULT nextval('public.shares_id_seq'::regclass);


--
-- Name: stale_details id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.stale_details ALTER COLUMN id SET DEFAULT nextval('public.stale_details_id_seq'::regclass);


--
-- Name: tokens id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens ALTER COLUMN id SET DEFAULT nextval('public.tokens_id_seq'::regclass);


--
-- Name: users id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users ALTER COLUMN id SET DEFAULT nextval('public.users_id_seq'::regclass);


--
-- Name: versions id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions ALTER COLUMN id SET DEFAULT nextval('public.versions_id_seq'::regclass);


--
-- Name: webhook_deliveries id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.webhook_deliveries ALTER COLUMN id SET DEFAULT nextval('public.webhook_deliveries_id_seq'::regclass);


--
-- Name: webhooks id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.webhooks ALTER COLUMN id SET DEFAULT nextval('public.webhooks_id_seq'::regclass);


--
-- Data for Name: _private_job_queues; Type: TABLE DATA; Schema: graphile_worker; Owner: -
--



--
-- Data for Name: _private_jobs; Type: TABLE DATA; Schema: graphile_worker; Owner: -
--

INSERT INTO graphile_worker._private_jobs OVERRIDING SYSTEM VALUE VALUES
	(37, NULL, 9, '{}', 0, '2026-12-21 03:04:03.356168+00', 0, 25, NULL, '2026-12-21 03:04:03.356168+00', '2026-12-21 03:04:03.356168+00', 'collect', NULL, NULL, 0, NULL, DEFAULT);


--
-- Data for Name: _private_known_crontabs; Type: TABLE DATA; Schema: graphile_worker; Owner: -
--

INSERT INTO graphile_worker._private_known_crontabs VALUES
	('end-lost-access', '2026-12-21 03:03:46.801+00', NULL),
	('feed', '2026-12-21 03:03:46.801+00', NULL),
	('prune-vocabulary', '2026-12-21 03:03:46.801+00', NULL),
	('collect', '2026-12-21 03:03:46.801+00', NULL),
	('expire-records', '2026-12-21 03:03:46.801+00', NULL),
	('expire-trash', '2026-12-21 03:03:46.801+00', NULL),
	('expire-uploads', '2026-12-21 03:03:46.801+00', NULL),
	('expire-deliveries', '2026-12-21 03:03:46.801+00', NULL),
	('read-blobs', '2026-12-21 03:03:46.801+00', '2026-12-21 03:04:00+00'),
	('read-slow-blobs', '2026-12-21 03:03:46.801+00', '2026-12-21 03:04:00+00'),
	('index-details', '2026-12-21 03:03:46.801+00', '2026-12-21 03:04:00+00'),
	('webhooks', '2026-12-21 03:03:46.801+00', '2026-12-21 03:04:00+00');


--
-- Data for Name: _private_tasks; Type: TABLE DATA; Schema: graphile_worker; Owner: -
--

INSERT INTO graphile_worker._private_tasks OVERRIDING SYSTEM VALUE VALUES
	(1, 'end-lost-access'),
	(2, 'feed'),
	(5, 'read-blobs'),
	(6, 'read-slow-blobs'),
	(7, 'index-details'),
	(8, 'prune-vocabulary'),
	(9, 'collect'),
	(10, 'expire-records'),
	(11, 'expire-trash'),
	(12, 'expire-uploads'),
	(13, 'webhooks'),
	(14, 'expire-deliveries');


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: graphile_worker; Owner: -
--

INSERT INTO graphile_worker.migrations VALUES
	(1, '2026-12-21 03:03:45.726382+00', true),
	(2, '2026-12-21 03:03:45.877477+00', false),
	(3, '2026-12-21 03:03:45.931483+00', true),
	(4, '2026-12-21 03:03:45.97165+00', false),
	(5, '2026-12-21 03:03:45.975699+00', false),
	(6, '2026-12-21 03:03:45.992996+00', false),
	(7, '2026-12-21 03:03:46.028473+00', false),
	(8, '2026-12-21 03:03:46.133735+00', false),
	(9, '2026-12-21 03:03:46.166644+00', false),
	(10, '2026-12-21 03:03:46.20503+00', false),
	(11, '2026-12-21 03:03:46.222691+00', true),
	(12, '2026-12-21 03:03:46.463614+00', false),
	(13, '2026-12-21 03:03:46.494698+00', true),
	(14, '2026-12-21 03:03:46.510074+00', true),
	(15, '2026-12-21 03:03:46.517837+00', false),
	(16, '2026-12-21 03:03:46.525229+00', true),
	(17, '2026-12-21 03:03:46.545527+00', false),
	(18, '2026-12-21 03:03:46.656606+00', false),
	(19, '2026-12-21 03:03:46.748623+00', true);


--
-- Data for Name: _prisma_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public._prisma_migrations VALUES
	('2af1e263-5429-4fbe-a179-6a3bf25877e1', '14b6e8830e4ac166d849cc1b2cb07f117976e8df0738dd1a06f169010d7604f3', '2026-12-21 03:03:43.54276+00', '20261220000000_documents', NULL, NULL, '2026-12-21 03:03:42.807489+00', 1),
	('9491a51b-c2f6-4dfb-81e5-16a304626751', 'c1b3ca3dd67e3496714ef48888d600d208566cfbba9f204598227b164c53f17c', '2026-12-21 03:03:43.589097+00', '20261220000050_jobs', NULL, NULL, '2026-12-21 03:03:43.561148+00', 1),
	('b9c38d08-123e-4157-be45-2710cd35e877', '703b8fc11a92df4de622741aaed5391f573822f8ade24c2a4f0361fb57b17c58', '2026-12-21 03:03:43.729955+00', '20261220000100_stores', NULL, NULL, '2026-12-21 03:03:43.5955+00', 1),
	('a5808bc0-b59f-418f-a2f3-86d0e5922da9', 'e36038a7f5c5badd40a31990e0a2f90bda0cee886105ce0b32a7d616b0423b3a', '2026-12-21 03:03:43.811899+00', '20261220000200_access', NULL, NULL, '2026-12-21 03:03:43.732971+00', 1),
	('20311f29-5b72-441d-ac46-c5c78f5c9379', 'bb0f065ddea47b46e579fb739550c6a2aa8333e26223d6d8a4b96bcf874a1c93', '2026-12-21 03:03:43.927808+00', '20261220000300_search', NULL, NULL, '2026-12-21 03:03:43.817063+00', 1),
	('61e8576e-7b55-49f8-95c6-ecbbef6a3569', '8fa62685541da544dc53154292005bc0b8da10526036bf2ea83edbcd9a82a10a', '2026-12-21 03:03:44.047097+00', '20261220000400_integrations', NULL, NULL, '2026-12-21 03:03:43.941898+00', 1);


--
-- Data for Name: account_links; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: blobs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.blobs VALUES
	(1, '7b57d617ab5c6b402c99606280472baf27d01fca83475c78b29aaa702ed87f0a', 30, 'filesystem', '880f85a6-3ec8-4fff-bfd8-9faa46d85f70', '2026-12-21 03:03:53.845+00', false, 'ready', NULL, false, false),
	(6, 'be878bf24ab8b2957f255b4078b33935867d8acf1829972aa108936d61dc1f00', 25, 'filesystem', '884dec7d-7132-41c6-aa99-d5ce62ba84ef', '2026-12-21 03:03:54.782+00', false, 'ready', NULL, false, false),
	(5, '4a08168991082710ac206af48c5eb286e276e82d8b4a170d447ae09732580789', 869, 'filesystem', '88cd81c9-dee6-409c-acab-22c2c574075b', '2026-12-21 03:03:54.641+00', false, 'ready', NULL, false, true),
	(15, '9a1417bb1217115f8c7201660b120f5b5a3441cdae9125b9e8223749053feaf9', 57, 'filesystem', '88d656c4-b545-4e77-be7c-9af8460a6c86', '2026-12-21 03:03:57.253+00', false, 'ready', NULL, false, false),
	(14, '1cdf9d59579b55c88299a376df980eade0a7e6a3f176571ad80d2d89acb054bf', 22, 'filesystem', '88918f83-33db-4c0f-96a8-d18798344405', '2026-12-21 03:03:55.821+00', false, 'ready', NULL, false, false),
	(13, '43d4ffd941d3583689716a235e697fdbc38bd1174b5f9438bfe60a4e32fa9791', 41, 'filesystem', '882c2016-e76c-4c27-a6da-affda92d16db', '2026-12-21 03:03:55.682+00', false, 'ready', NULL, false, false),
	(12, '326cfad99adfd162eaddb05cd678150a96679e383ed2f2d7ff281aeab3777f29', 30, 'filesystem', '88942f4a-6913-47e3-8420-03fb08f49036', '2026-12-21 03:03:55.422+00', false, 'ready', NULL, false, false),
	(10, 'a77a798ee9d33b4d6e0599944d0230fc4649968504cab252c75eee406836b644', 24, 'filesystem', '88a2f40f-1f3b-4b5d-9024-46c5bb870d20', '2026-12-21 03:03:55.18+00', false, 'ready', NULL, false, false),
	(9, 'f6e9e4ed77ed19515b81d19b4cd93e4c6067c118a30866b26ba3bc672906304c', 18, 'filesystem', '88938750-6ab2-4fe9-84e0-5588e03e39d1', '2026-12-21 03:03:55.132+00', false, 'ready', NULL, false, false),
	(8, '791ca3c2a9f1a4053a4cd1915197834979c4376242b3c5a749dc0c26a4664276', 40, 'filesystem', '88c774e2-5971-48e1-9e64-88c6ed125a82', '2026-12-21 03:03:55.053+00', false, 'ready', NULL, false, false),
	(4, '35425424a3e1720fd525d99c8f0dfeb8241e6a18ee6d98b4c8e1945cdca51aca', 18, 'filesystem', '88d2e090-34d3-4bb9-88a8-a3e5c8fd57e6', '2026-12-21 03:03:54.472+00', false, 'ready', NULL, false, false),
	(3, '04953f963e050a50971458de4fa60e7832d7f585cd202e0961f3cdd165f9c22c', 31, 'filesystem', '88d2e2ef-a3fa-4146-9955-d97c2b666c95', '2026-12-21 03:03:54.303+00', false, 'ready', NULL, false, false),
	(2, '583e2499c9641900c4ba0632f846a481cf610ff60f928e2cf479e33687e70767', 38, 'filesystem', '88e26d84-a74e-4bdd-bf21-35e1b1d8803b', '2026-12-21 03:03:54.175+00', false, 'ready', NULL, false, false),
	(7, '40aff2e9d2d8922e47afd4648e6967497158785fbd1da870e7110266bf944880', 256, 'filesystem', '887ade68-2d3e-4818-9d10-9342312c8970', '2026-12-21 03:03:54.865+00', false, 'none', NULL, false, false);


--
-- Data for Name: content_chunks; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: content_objects; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: documents; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.documents VALUES
	(1, '451b6851-69a9-495c-b207-cb751639f5ee', 5, '{Tax,Property}', '{"Floor": 3, "Client": "Acme Ltd", "Signed": true}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(3, '56222670-45b4-4a5b-b477-82a7448db066', 5, '{tax}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(4, 'e63762f2-2f98-4182-96c1-28eb7a5a00a8', 5, '{Tax,tax}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(5, 'cd3b82ce-b727-40b4-94bc-fe0d07507932', 2, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, '2126-11-27 03:03:54.69+00', NULL),
	(6, '44c0f5dc-1252-449c-bd4e-ca4c524eff7b', 6, '{Private}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(8, 'a755cade-38c2-4c63-ac71-08044e238248', 0, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(9, '2da07daf-5c16-40d9-8cd7-e87805a35071', 0, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(7, '726a8de9-126b-43d7-93b8-76cecc5ef02c', 0, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, 'An open dispute'),
	(10, 'f9e833ab-524e-4877-aadc-0336def003de', 0, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, true, '2026-12-21 03:03:55.841+00', 2, NULL, NULL, NULL),
	(11, 'acef0889-4915-469f-99fe-994b88cde88c', 4, '{}', '{}', NULL, NULL, NULL, NULL, NULL, NULL, true, '2026-12-21 03:03:55.884+00', 2, 3, NULL, NULL),
	(2, '742f3d82-e652-46ae-b287-ebf546dbf1e6', 5, '{}', '{}', 2, '2026-12-21 03:03:57.134+00', NULL, 0, '{"name": "Contract.txt", "content": {"size": 38, "blobId": 2, "sha256": "583e2499c9641900c4ba0632f846a481cf610ff60f928e2cf479e33687e70767", "mimeType": "text/plain"}, "summary": null, "modified": "2026-12-21T03:03:54.176+00:00", "modifiedById": 2, "contentWritten": true}', 2, false, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: events; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.events VALUES
	(1, '2026-12-21 03:03:45.31+00', 'user.created', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'admin@example.com', NULL, '{"name": "admin", "role": "admin", "userId": 1}'),
	(2, '2026-12-21 03:03:46.596+00', 'token.created', 1, 'admin@example.com', NULL, NULL, '127.0.0.1', NULL, NULL, NULL, 'tests', NULL, '{"scope": "write", "tokenId": 1, "expiresAt": null}'),
	(3, '2026-12-21 03:03:49.415+00', 'user.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'editor@example.com', NULL, '{"name": "editor", "role": "editor", "userId": 2}'),
	(4, '2026-12-21 03:03:49.974+00', 'token.created', 2, 'editor@example.com', NULL, NULL, '127.0.0.1', NULL, NULL, NULL, 'tests', NULL, '{"scope": "write", "tokenId": 2, "expiresAt": null}'),
	(5, '2026-12-21 03:03:50.42+00', 'user.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'viewer@example.com', NULL, '{"name": "viewer", "role": "viewer", "userId": 3}'),
	(6, '2026-12-21 03:03:50.999+00', 'token.created', 3, 'viewer@example.com', NULL, NULL, '127.0.0.1', NULL, NULL, NULL, 'tests', NULL, '{"scope": "write", "tokenId": 3, "expiresAt": null}'),
	(7, '2026-12-21 03:03:51.626+00', 'user.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'leaver@example.com', NULL, '{"name": "leaver", "role": "editor", "userId": 4}'),
	(8, '2026-12-21 03:03:52.939+00', 'token.created', 4, 'leaver@example.com', NULL, NULL, '127.0.0.1', NULL, NULL, NULL, 'tests', NULL, '{"scope": "write", "tokenId": 4, "expiresAt": null}'),
	(9, '2026-12-21 03:03:53.034+00', 'group.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'Partners', NULL, '{"name": "Partners", "groupId": 1, "members": ["editor@example.com"]}'),
	(10, '2026-12-21 03:03:53.118+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 1, 'Clients', NULL, '{"name": "Clients", "parentId": null}'),
	(11, '2026-12-21 03:03:53.233+00', 'access.changed', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 1, 'Clients', '{"grants": [], "inherit": true}', '{"grants": [{"name": "Partners", "level": "manage", "userId": null, "groupId": 1}, {"name": "viewer@example.com", "level": "read", "userId": 3, "groupId": null}], "inherit": false}'),
	(12, '2026-12-21 03:03:53.275+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 2, 'Accounts', NULL, '{"name": "Accounts", "parentId": null}'),
	(13, '2026-12-21 03:03:53.376+00', 'folder.retention_changed', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 2, 'Accounts', '{"retentionDays": null}', '{"retentionDays": 36500}'),
	(14, '2026-12-21 03:03:53.453+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 3, 'Closed matters', NULL, '{"name": "Closed matters", "parentId": 1}'),
	(15, '2026-12-21 03:03:53.5+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 4, 'Letters', NULL, '{"name": "Letters", "parentId": 3}'),
	(16, '2026-12-21 03:03:53.535+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 5, 'Müller & Söhne', NULL, '{"name": "Müller & Söhne", "parentId": 1}'),
	(17, '2026-12-21 03:03:53.569+00', 'folder.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 6, 'Staff', NULL, '{"name": "Staff", "parentId": null}'),
	(18, '2026-12-21 03:03:53.613+00', 'access.changed', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, 6, 'Staff', '{"grants": [], "inherit": true}', '{"grants": [], "inherit": false}'),
	(19, '2026-12-21 03:03:53.856+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 1, 1, 5, 'Lease.txt', NULL, '{"name": "Lease.txt", "tags": [], "sha256": "7b57d617ab5c6b402c99606280472baf27d01fca83475c78b29aaa702ed87f0a", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 30}'),
	(20, '2026-12-21 03:03:54.073+00', 'document.updated', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 1, 1, 5, 'Lease.txt', '{"tags": [], "summary": null, "properties": {}}', '{"tags": ["Tax", "Property"], "summary": "Büro in Köln", "properties": {"Floor": 3, "Client": "Acme Ltd", "Signed": true}}'),
	(21, '2026-12-21 03:03:54.177+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"name": "Contract.txt", "tags": [], "sha256": "583e2499c9641900c4ba0632f846a481cf610ff60f928e2cf479e33687e70767", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 38}'),
	(22, '2026-12-21 03:03:54.314+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 3, 3, 5, 'Letter.txt', NULL, '{"name": "Letter.txt", "tags": [], "sha256": "04953f963e050a50971458de4fa60e7832d7f585cd202e0961f3cdd165f9c22c", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 31}'),
	(23, '2026-12-21 03:03:54.396+00', 'document.updated', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 3, 3, 5, 'Letter.txt', '{"tags": []}', '{"tags": ["tax"]}'),
	(24, '2026-12-21 03:03:54.478+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 4, 4, 5, 'Letter.txt', NULL, '{"name": "Letter.txt", "tags": [], "sha256": "35425424a3e1720fd525d99c8f0dfeb8241e6a18ee6d98b4c8e1945cdca51aca", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 18}'),
	(25, '2026-12-21 03:03:54.553+00', 'document.updated', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 4, 4, 5, 'Letter.txt', '{"tags": []}', '{"tags": ["Tax", "tax"]}'),
	(26, '2026-12-21 03:03:54.645+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 5, 5, 2, 'Invoice.pdf', NULL, '{"name": "Invoice.pdf", "tags": [], "sha256": "4a08168991082710ac206af48c5eb286e276e82d8b4a170d447ae09732580789", "summary": null, "version": "1.0", "mimeType": "application/pdf", "properties": {}, "contentLength": 869}'),
	(27, '2026-12-21 03:03:54.69+00', 'document.updated', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 5, 5, 2, 'Invoice v1.2', '{"name": "Invoice.pdf"}', '{"name": "Invoice v1.2"}'),
	(28, '2026-12-21 03:03:54.785+00', 'document.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', 6, 6, 6, 'Salaries.csv', NULL, '{"name": "Salaries.csv", "tags": [], "sha256": "be878bf24ab8b2957f255b4078b33935867d8acf1829972aa108936d61dc1f00", "summary": null, "version": "1.0", "mimeType": "text/csv", "properties": {}, "contentLength": 25}'),
	(29, '2026-12-21 03:03:54.816+00', 'document.updated', 1, 'admin@example.com', 1, NULL, '127.0.0.1', 6, 6, 6, 'Salaries.csv', '{"tags": []}', '{"tags": ["Private"]}'),
	(30, '2026-12-21 03:03:54.975+00', 'document.created', 4, 'leaver@example.com', 4, NULL, '127.0.0.1', 7, 7, NULL, 'Evidence.bin', NULL, '{"name": "Evidence.bin", "tags": [], "sha256": "40aff2e9d2d8922e47afd4648e6967497158785fbd1da870e7110266bf944880", "summary": null, "version": "1.0", "mimeType": "application/octet-stream", "properties": {}, "contentLength": 256}'),
	(31, '2026-12-21 03:03:55.057+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 8, 8, NULL, 'Notes.txt', NULL, '{"name": "Notes.txt", "tags": [], "sha256": "791ca3c2a9f1a4053a4cd1915197834979c4376242b3c5a749dc0c26a4664276", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 40}'),
	(32, '2026-12-21 03:03:55.083+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 9, 9, NULL, 'Expected', NULL, '{"name": "Expected", "tags": [], "summary": null, "version": "1.0", "properties": {}}'),
	(45, '2026-12-21 03:03:55.998+00', 'user.updated', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'leaver@example.com', '{"disabled": false}', '{"disabled": true}'),
	(33, '2026-12-21 03:03:55.135+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 10, 10, NULL, 'Deleted.txt', NULL, '{"name": "Deleted.txt", "tags": [], "sha256": "f6e9e4ed77ed19515b81d19b4cd93e4c6067c118a30866b26ba3bc672906304c", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 18}'),
	(34, '2026-12-21 03:03:55.181+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 11, 11, 4, 'Farewell.txt', NULL, '{"name": "Farewell.txt", "tags": [], "sha256": "a77a798ee9d33b4d6e0599944d0230fc4649968504cab252c75eee406836b644", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 24}'),
	(35, '2026-12-21 03:03:55.23+00', 'document.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 12, 12, NULL, 'Purged.txt', NULL, '{"name": "Purged.txt", "tags": [], "sha256": "75e1bb41b9fa4bd9c23ea24f8ca58831221cd6edac1752a8f307e2b142fc36db", "summary": null, "version": "1.0", "mimeType": "text/plain", "properties": {}, "contentLength": 14}'),
	(36, '2026-12-21 03:03:55.474+00', 'document.checked_in', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 1, 13, 5, 'Lease.txt', '{"name": "Lease.txt", "sha256": "7b57d617ab5c6b402c99606280472baf27d01fca83475c78b29aaa702ed87f0a", "summary": "Büro in Köln", "version": "1.0", "mimeType": "text/plain", "contentLength": 30}', '{"name": "Lease.txt", "label": "New rent", "sha256": "326cfad99adfd162eaddb05cd678150a96679e383ed2f2d7ff281aeab3777f29", "summary": "Büro in Köln", "version": "1.1", "mimeType": "text/plain", "lockOwner": null, "contentLength": 30}'),
	(37, '2026-12-21 03:03:55.718+00', 'document.checked_in', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 1, 14, 5, 'Lease.txt', '{"name": "Lease.txt", "sha256": "326cfad99adfd162eaddb05cd678150a96679e383ed2f2d7ff281aeab3777f29", "summary": "Büro in Köln", "version": "1.1", "mimeType": "text/plain", "contentLength": 30}', '{"name": "Lease.txt", "label": null, "sha256": "43d4ffd941d3583689716a235e697fdbc38bd1174b5f9438bfe60a4e32fa9791", "summary": "Büro in Köln", "version": "2.0", "mimeType": "text/plain", "lockOwner": null, "contentLength": 41}'),
	(38, '2026-12-21 03:03:55.776+00', 'document.hold_placed', 1, 'admin@example.com', 1, NULL, '127.0.0.1', 7, 7, NULL, 'Evidence.bin', NULL, '{"reason": "An open dispute"}'),
	(39, '2026-12-21 03:03:55.824+00', 'document.content_set', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 8, 8, NULL, 'Notes.txt', '{"sha256": "791ca3c2a9f1a4053a4cd1915197834979c4376242b3c5a749dc0c26a4664276", "mimeType": "text/plain", "contentLength": 40}', '{"sha256": "1cdf9d59579b55c88299a376df980eade0a7e6a3f176571ad80d2d89acb054bf", "mimeType": "text/plain;charset=UTF-8", "contentLength": 22}'),
	(40, '2026-12-21 03:03:55.842+00', 'document.trashed', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 10, 10, NULL, 'Deleted.txt', NULL, NULL),
	(41, '2026-12-21 03:03:55.854+00', 'document.trashed', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 12, 12, NULL, 'Purged.txt', NULL, NULL),
	(42, '2026-12-21 03:03:55.864+00', 'document.purged', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 12, 12, NULL, 'Purged.txt', '{"sha256": "75e1bb41b9fa4bd9c23ea24f8ca58831221cd6edac1752a8f307e2b142fc36db", "version": "1.0"}', NULL),
	(43, '2026-12-21 03:03:55.898+00', 'document.trashed', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 11, 11, 4, 'Farewell.txt', '{"sha256": "a77a798ee9d33b4d6e0599944d0230fc4649968504cab252c75eee406836b644", "version": "1.0"}', '{"withFolderId": 3}'),
	(44, '2026-12-21 03:03:55.903+00', 'folder.trashed', 2, 'editor@example.com', 2, NULL, '127.0.0.1', NULL, NULL, 3, 'Closed matters', NULL, NULL),
	(46, '2026-12-21 03:03:56.153+00', 'share.created', 2, 'editor@example.com', 2, 1, '127.0.0.1', 1, 1, 5, 'Lease.txt', NULL, '{"version": "1.0", "expiresAt": null, "hasPassword": false}'),
	(47, '2026-12-21 03:03:56.207+00', 'share.created', 2, 'editor@example.com', 2, 2, '127.0.0.1', 1, 1, 5, 'Lease.txt', NULL, '{"version": null, "expiresAt": "2126-11-27T03:03:38.459Z", "hasPassword": false}'),
	(48, '2026-12-21 03:03:56.921+00', 'share.created', 2, 'editor@example.com', 2, 3, '127.0.0.1', 5, 5, 2, 'Invoice v1.2', NULL, '{"version": null, "expiresAt": null, "hasPassword": true}'),
	(49, '2026-12-21 03:03:57.011+00', 'share.created', 2, 'editor@example.com', 2, 4, '127.0.0.1', 1, 1, 5, 'Lease.txt', NULL, '{"version": null, "expiresAt": null, "hasPassword": false}'),
	(50, '2026-12-21 03:03:57.04+00', 'share.created', 2, 'editor@example.com', 2, 5, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"version": "1.0", "expiresAt": null, "hasPassword": false}'),
	(51, '2026-12-21 03:03:57.079+00', 'share.created', 2, 'editor@example.com', 2, 6, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"version": null, "expiresAt": null, "hasPassword": false}'),
	(52, '2026-12-21 03:03:57.109+00', 'share.revoked', 2, 'editor@example.com', 2, 4, '127.0.0.1', 1, NULL, 5, 'Lease.txt', NULL, NULL),
	(53, '2026-12-21 03:03:57.135+00', 'document.locked', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"renewed": false, "lockOwner": "editor@example.com", "ttlSeconds": 0}'),
	(54, '2026-12-21 03:03:57.258+00', 'document.content_set', 2, 'editor@example.com', 2, NULL, '127.0.0.1', 2, 2, 5, 'Contract.txt', '{"sha256": "583e2499c9641900c4ba0632f846a481cf610ff60f928e2cf479e33687e70767", "mimeType": "text/plain", "contentLength": 38}', '{"sha256": "9a1417bb1217115f8c7201660b120f5b5a3441cdae9125b9e8223749053feaf9", "mimeType": "text/plain;charset=UTF-8", "contentLength": 57}'),
	(55, '2026-12-21 03:03:57.321+00', 'share.created', 2, 'editor@example.com', 2, 7, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"version": "1.0", "expiresAt": null, "hasPassword": false}'),
	(56, '2026-12-21 03:03:57.372+00', 'share.created', 2, 'editor@example.com', 2, 8, '127.0.0.1', 2, 2, 5, 'Contract.txt', NULL, '{"version": null, "expiresAt": null, "hasPassword": false}'),
	(59, '2026-12-21 03:03:57.569+00', 'token.revoked', 2, 'editor@example.com', 2, NULL, '127.0.0.1', NULL, NULL, NULL, 'Lost laptop', '{"tokenId": 6}', NULL),
	(60, '2026-12-21 03:03:57.624+00', 'webhook.created', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'http://127.0.0.1:32845', NULL, '{"types": [], "enabled": true, "webhookId": 1, "description": "Mirror"}'),
	(61, '2026-12-21 03:03:57.67+00', 'document.updated', 1, 'admin@example.com', 1, NULL, '127.0.0.1', 8, 8, NULL, 'Notes.txt', '{"summary": null}', '{"summary": "From the meeting"}'),
	(62, '2026-12-21 03:03:57.941+00', 'webhook.updated', 1, 'admin@example.com', 1, NULL, '127.0.0.1', NULL, NULL, NULL, 'http://127.0.0.1:32845', '{"enabled": true}', '{"enabled": false, "webhookId": 1}'),
	(57, '2026-12-21 03:03:57.481+00', 'token.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', NULL, NULL, NULL, 'Scanner', NULL, '{"scope": "read", "tokenId": 5, "expiresAt": "2126-11-27T03:03:38.459Z"}'),
	(58, '2026-12-21 03:03:57.534+00', 'token.created', 2, 'editor@example.com', 2, NULL, '127.0.0.1', NULL, NULL, NULL, 'Lost laptop', NULL, '{"scope": "write", "tokenId": 6, "expiresAt": null}');


--
-- Data for Name: feed_arrivals; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: feed_entries; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.feed_entries VALUES
	(1, 10),
	(2, 12),
	(3, 13),
	(4, 14),
	(5, 15),
	(6, 16),
	(7, 17),
	(8, 19),
	(9, 20),
	(10, 21),
	(11, 22),
	(12, 23),
	(13, 24),
	(14, 25),
	(15, 26),
	(16, 27),
	(17, 28),
	(18, 29),
	(19, 30),
	(20, 31),
	(21, 32),
	(22, 33),
	(23, 34),
	(24, 35),
	(25, 36),
	(26, 37),
	(27, 38),
	(28, 39),
	(29, 40),
	(30, 41),
	(31, 42),
	(32, 43),
	(33, 44),
	(34, 53),
	(35, 54),
	(36, 61);


--
-- Data for Name: folders; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.folders VALUES
	(0, NULL, '', '{0}', true, '{0}', NULL, NULL, '2026-12-21 03:03:43.31+00', NULL, NULL, NULL),
	(1, 0, 'Clients', '{0,1}', false, '{1}', NULL, NULL, '2026-12-21 03:03:53.113+00', NULL, NULL, NULL),
	(2, 0, 'Accounts', '{0,2}', true, '{0,2}', 36500, 36500, '2026-12-21 03:03:53.275+00', NULL, NULL, NULL),
	(5, 1, 'Müller & Söhne', '{0,1,5}', true, '{1,5}', NULL, NULL, '2026-12-21 03:03:53.534+00', NULL, NULL, NULL),
	(6, 0, 'Staff', '{0,6}', false, '{6}', NULL, NULL, '2026-12-21 03:03:53.567+00', NULL, NULL, NULL),
	(3, 1, 'Closed matters', '{0,1,3}', true, '{1,3}', NULL, NULL, '2026-12-21 03:03:53.45+00', '2026-12-21 03:03:55.884+00', 2, 3),
	(4, 3, 'Letters', '{0,1,3,4}', true, '{1,3,4}', NULL, NULL, '2026-12-21 03:03:53.498+00', '2026-12-21 03:03:55.884+00', 2, 3);


--
-- Data for Name: grants; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.grants VALUES
	(1, 0, NULL, NULL, 2),
	(2, 1, NULL, 1, 3),
	(3, 1, 3, NULL, 1);


--
-- Data for Name: groups; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.groups VALUES
	(1, 'Partners');


--
-- Data for Name: idempotency_keys; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: identities; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: job_failures; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: loose_objects; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: memberships; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.memberships VALUES
	(2, 1);


--
-- Data for Name: passages; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.passages VALUES
	(1, 1, 0, 'The tenant pays a rent of 700.', ' the tenant pays a rent of 700 ', '{1510430990,2096153298,1035369927,1913001110,1988105045,882515508,73637459,-104187,-5907,-206914,-199062,-206487,-127126}'),
	(2, 6, 0, 'name,salary
tenant,48217
', ' name salary tenant 48217 ', '{1184685811,790542753,2096153298,2012827238,-204784,-133215,-170144}'),
	(3, 5, 0, 'Invoice for surveying
', ' invoice for surveying ', '{759705736,1450820040,947890312,-242302,-12438}'),
	(4, 15, 0, 'A draft of the contract, not yet agreed: the fee is 1200.', ' a draft of the contract not yet agreed the fee is 1200 ', '{1913001110,1522221766,882515508,1510430990,355412225,349752901,718250058,584864050,1610700289,656164746,2145595997,-62610,-220330,-52023,-242502,-179827,-105780,-206777,-46441,-98062,-159291,-19927}'),
	(5, 14, 0, 'Notes as they are now.', ' notes as they are now ', '{1103146853,789745734,1813080703,540514854,341364091,-194719,-146133,-155966,-22015}'),
	(6, 13, 0, 'The tenant pays a rent of 800 each month.', ' the tenant pays a rent of 800 each month ', '{1510430990,2096153298,1035369927,1913001110,1988105045,882515508,516923007,171790484,1799160578,-104187,-5907,-206914,-199062,-206487,-179042,-79362,-115767}'),
	(7, 12, 0, 'The tenant pays a rent of 750.', ' the tenant pays a rent of 750 ', '{1510430990,2096153298,1035369927,1913001110,1988105045,882515508,1264576181,-104187,-5907,-206914,-199062,-206487,-255126}'),
	(8, 10, 0, 'Deleted with its folder.', ' deleted with its folder ', '{1114155573,103120692,1081881580,1823955694,-26449,-124204,-163048}'),
	(9, 9, 0, 'Deleted by itself.', ' deleted by itself ', '{1114155573,706078282,950622389,-200301,-17435}'),
	(10, 8, 0, 'Notes that were written over by mistake.', ' notes that were written over by mistake ', '{1103146853,1703680406,1677043862,1486871648,419113223,706078282,843221361,-254562,-250706,-46574,-50308,-52312,-121019}'),
	(11, 4, 0, 'The second letter.', ' the second letter ', '{1510430990,1442605678,78798382,-183806,-219934}'),
	(12, 3, 0, 'The first letter to the tenant.', ' the first letter to the tenant ', '{1510430990,608234528,78798382,555918354,2096153298,-40263,-251875,-25046,-210962,-104187}'),
	(13, 2, 0, 'The approved contract: the fee is 900.', ' the approved contract the fee is 900 ', '{1510430990,1325866813,355412225,1610700289,656164746,1860528730,-171810,-140008,-22418,-98062,-159291,-93310}');


--
-- Data for Name: purged_folders; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: recoverables; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.recoverables VALUES
	(39, 8, 8, 'Notes.txt', 'text/plain', '2126-11-27 03:03:55.825+00'),
	(54, 2, 2, 'Contract.txt', 'text/plain', '2126-11-27 03:03:57.258+00');


--
-- Data for Name: renditions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.renditions VALUES
	(1, NULL, false),
	(6, NULL, false),
	(5, '\x52494646420700005745425056503820360700001039009d012ae001a0003e91489e4ca5a422a2213a28b0b01209696ee348b4ad683740bc01fa012340f807f8ed6cd2aaf007f39ed03fbaf4947aefd95f54cfd57bd272dff99f40bf8b7d86fbc7f43e2d78017afffc46f59d80f402f5ebea1fef3ba33d00fad1e87bfa57fb9e368f05f603fe61fe0ffecfb2eff3dff9bcaffe77fe2bff57f9df808fd70ffa5eb77ec37d11ff6c6521b03cdf3d2b5eb25a098b48a3204ad7ac968262d228c812b5ebd9a987654563a56cc3530eca8ac74ad986a61d95158e95b30d4c3b2a2b1d1ccc7cad4e3b721cf912610194f80d30d4c3b2a2b1d2a7123d546efcdc2338fa943ac0560dcdcb081f58c4374ce891122f4e146c34ec00843fbedfbd4c4e5d02a72d6015130425cdd3117c9db95db5c3a1730a917dc5a01f5b406d18eba29d296900cf1b6ee840cf09c06d3d07106e3036328d1310e036947dac22a125a1fd9de4a85d4a3432c7b901d65bc22fda5f9c4e6aca8ac74ad986a1c420003aba01a1b650e467b4c1182198746bc16d08769f1958b968964008ddad886e9554658c4678086a61d95158e95b30d4c3b2a2b1d2b661a987654563a56cc3530eca8ac74ad986a61d95158e95b30d4c3b2a2b1d2b661a987654563a56cc3530eca8ac74ad986a61800000feff786980c45c5f40c45c5f40c45c5f40c45c5f40c45c5f40c45c5f40c45c5f40c45c5f40c45c5f40c23b2f465fdd57996741b846b3b6aff6ffe6a4beb0df273524b36474bffff131ee7f33bf254ff8eff9fe65ab8c77c314f68a54cff3706bc1212fe27984672135dc7c11ead65cbfedb140380b4b6d434131bd025e8570d19a18b37fff33e45b9fec3c71aca815bef0ee7957e0a539ef954e1a3bd9294d06894b774fc3da5ba0556722e350faf3253713d8b2018ebec2bf3c763dcdd1929c5048b6a8534c796f7acde7580d8bf15834c8ccf0b75148200ecda04398076d4fdf233f3e533ed9c586c595156ab5f6765a91c8d02e637fb053319e84877bea8b284b92ec0edbcd4ee6df0ff7fb77603127303976653ed33319c1930fb06a0502068d85990dd85f4869a6deb1fdd65af7f4dcac935a74e09b2e188f4ff48414104f967bbf772ba0fadd1003f1a2ef73dcd52155af3f5f7dcdc89b10c46e42b1ff8c56d2c77e486ad961f2d1877aadc0c977511472ddcfb97cda8a92409bfd63baa7e1407cd99cd4730eb79f54cedfd8ae064681f4532e686e65752ed5cf18b477df1b0009d912f90c7761596528bbe18ef4c873fe810a8a0306292b610a0cba4488d857cea85ba3b6637fcec5cf17f7022595add6fcfa1229aad1b371bd2c5985e049481605ab67d9f4a81fff11f4acb9a6e16fb498253d72b3a32ef767e4ca9d867c5a249877e665c9c70656e97f455df0ca33d509b45e930355c73a5fd4964d0f49bfe972a8c6e7b5c0992cbd23ba36aebc023e35b3a4d5df387a267ead8ad2c50ac36f9bad6304084ebdff820430395d75991625b88c1e601d2d4e5b0ca4fc86239e0be65fb9dceffa690cccdc4a1b739e4fe117c1393237f058f592dde500bb01c27b9dadc7d8a2bcb99698fd77f9caad94503438aca32bffa57b2f9249a6904cd55de4b5cdd2e6167a9a646374b666d9df9c1a77b0d5ef2cfff27f7baae03a211ebafa7286390f0c8e2ba0b38cabfc9ba85f5ee048d17fc996b1fe284eb8d314a58093e6c5b546bd664128eeb38747753cde28dd35bb8c143994de70b005a48acaa5b42cbcf05bd54779e66aadbc697b8165a5642d0819bfe0de05121b6cb341eef5933aaad4b55efb85fbc8d872dbfc376a59904fb5e02509931e8042a2470db25c4927adaf0825e556582f8edb1393ad9232505546c1401d7fc31659bc6a8fe36759f0209eb36058f011278735c6953bde43cc6cf46605e60744b2f1cf9dfb9295eb5f0d9a1ff63fe8b7f31953c139a93fbd0b683f1f36984389ff11a077d4d46df0b723b810080bc9644b3484383f2abc9711b036ec9cbe0e1fbbbf738070ae029945bbdb0596a542a09b55e7ef3c7c1faa85c3becc9410ee9a19f2f49db4e4a4f7439b039fd6ba73a37181ac93b0d8ce768e56af305b83612c468cf8597b5d5dcbd2a18237ff062f173e35a76fb778b8608d043ff66fb45a3c493bdd59c72ff961e9179cdb5bd2e3439afe15bda7cc5db25386c42d839aeee2d8452b2ba1ce10b62757de9b3d4365892a134d8ad8cb3bc28b8666273bf731d7217b47d39abe4fa7227f1ed385bb01e22c953f8332f0b9e9bdecc6c4ae8988c38f3bf4e14e339beae7a2bf96f25f5887d42b288bf81cc42e16026997c49810d2ce9c141116b78f0c7185779ad03721caedef9ad4b7c27e844a569637e4f8e141fe1e2624fc49239695bbf687e17443aca862edb997c6722f1de124d9bf98cc37eb879a09080eaf9145a81eff5f7d8019f9fc8ab403121511f275b1b8681c6cc18abe3b46b354e6aeb44bc23307ddec88f6873905d7bffd0afe0ceb309647660867e8842d51e0f22347f6a3e23b38dea5a45cb25c17d76e927a55f4829bc988234cf11cb7b74f45644bf7711276211346fc51312e2556a03154864ee3aa66df05e99838cc780000', false),
	(15, NULL, false),
	(14, NULL, false),
	(13, NULL, false),
	(12, NULL, false),
	(10, NULL, false),
	(9, NULL, false),
	(8, NULL, false),
	(4, NULL, false),
	(3, NULL, false),
	(2, NULL, false);


--
-- Data for Name: search_details; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.search_details VALUES
	(14, ' lease txt ', ' lease txt  buro in koln  tax  property  floor 3  client acme ltd  signed true '),
	(3, ' letter txt ', ' letter txt    tax '),
	(4, ' letter txt ', ' letter txt    tax  tax '),
	(5, ' invoice v1 2 ', ' invoice v1 2   '),
	(6, ' salaries csv ', ' salaries csv    private '),
	(8, ' notes txt ', ' notes txt  from the meeting '),
	(9, ' expected ', ' expected   '),
	(7, ' evidence bin ', ' evidence bin   '),
	(10, ' deleted txt ', ' deleted txt   '),
	(11, ' farewell txt ', ' farewell txt   '),
	(2, ' contract txt ', ' contract txt   '),
	(13, ' lease txt ', ' lease txt  buro in koln '),
	(1, ' lease txt ', ' lease txt  buro in koln ');


--
-- Data for Name: sessions; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: shared_values; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.shared_values VALUES
	('session_secret', 'Pp-i48Y8UtRp4_XSXGRJjoToVD46i5V0uL17v4UtytQ'),
	('installation_id', 'f6fdf90b-3ba3-42d8-9169-6502ca508310'),
	('last_backup', '2026-12-21T03:04:03.332Z');


--
-- Data for Name: shares; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.shares VALUES
	(1, 'e12f09e44ce3c13005b3215bd87dd25cc3131ea5338a6bf554da5e4562cec5d4', 1, 1, 2, NULL, '2026-12-21 03:03:56.146+00', NULL, NULL),
	(2, 'ca011af97e1d26894a21ce60d6ef4a846b17f847f56130e58438b4a108eb614f', 1, NULL, 2, NULL, '2026-12-21 03:03:56.201+00', '2126-11-27 03:03:38.459+00', NULL),
	(3, '1e41cf05ef6efc7434417a41d5184e3404383332dde600c5878bae0833f0f65c', 5, NULL, 2, 'scrypt$16384$8$5$q82eTMayW1M1bUPgqOPHgA$WdsYi-NJjHFzG-KhjTlNWdyYFUg1XzTjiqbH4VaFi9U', '2026-12-21 03:03:56.903+00', NULL, NULL),
	(5, 'ed35f51f3a5e8affe41ce413769c89b8d2363ea855d80a7c0c444981c2b8e234', 2, 2, 2, NULL, '2026-12-21 03:03:57.033+00', NULL, NULL),
	(6, '5cf8f2c95eb41372833a49cb5f7410a0772488b00acde064c0689b4a25c5de75', 2, NULL, 2, NULL, '2026-12-21 03:03:57.076+00', NULL, NULL),
	(4, '9b21eb607e921423d3d90b6d9e5b5588d09ca294e86c87c04e5542bd0ce8835d', 1, NULL, 2, NULL, '2026-12-21 03:03:57.003+00', NULL, '2026-12-21 03:03:57.108+00'),
	(7, '2f2e30561fd5b9bb9a49ea0f39bfb680f76e98d51a640a3ebffd6ca641aba1a2', 2, 2, 2, NULL, '2026-12-21 03:03:57.306+00', NULL, NULL),
	(8, '90cd113b88672997f1e3e70c5784e326cc9b4b8c60af0086d260128dfbbf1380', 2, NULL, 2, NULL, '2026-12-21 03:03:57.369+00', NULL, NULL);


--
-- Data for Name: stale_details; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: throttles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.throttles VALUES
	('258d8dc916db8cea2cafb6c3cd0cb0246efe061421dbd83ec3a350428cabda4f', 0, '2026-12-21 03:18:45.676+00'),
	('bc15ce5d4fa97606bf6987d111db7d744e04fda69d93ca4653ec189387e02fb3', 0, '2026-12-21 03:18:49.507+00'),
	('0ad80c7f6dff0dceded893acb06a69e86b27b9f978bc164cee272714dc4cac9b', 0, '2026-12-21 03:18:50.447+00'),
	(' 127.0.0.1', 0, '2026-12-21 03:18:45.661+00'),
	('11e2c5efa40cace82fd06565c0a789ef0aee6e48818efd7fc83c6d7e019497f6', 0, '2026-12-21 03:18:51.682+00');


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES
	(1, 1, 'tests', '9bb84a0f08da98be3920fba93d4e322e27e02246df2a179b63d46b5b3631c0c1', 'write', '2026-12-21 03:03:46.592+00', NULL, '2026-12-21 03:03:48.509+00', NULL),
	(2, 2, 'tests', '01cac07132f8cb097ea2226d61895e356af9ea26d6e96c4f31df6c7da85f89f3', 'write', '2026-12-21 03:03:49.971+00', NULL, '2026-12-21 03:03:49.995+00', NULL),
	(3, 3, 'tests', '67979b55b1b1c77fa372cbde56e478fae56db400221059762f2fcab1b037c784', 'write', '2026-12-21 03:03:50.986+00', NULL, '2026-12-21 03:03:51.023+00', NULL),
	(4, 4, 'tests', 'e6a39b0bfe567ba71da802d95050e5c416943daad80d5be06a6a423e4cae66cf', 'write', '2026-12-21 03:03:52.938+00', NULL, '2026-12-21 03:03:52.965+00', NULL),
	(5, 2, 'Scanner', '6856b1e58964fe4b5a4d1f30b52b4b0f7f7bd199e64dbefd5abd899499c4cde2', 'read', '2026-12-21 03:03:57.477+00', '2126-11-27 03:03:38.459+00', NULL, NULL),
	(6, 2, 'Lost laptop', '89002a12035d51cc08d252ee7e6e9b8601266e21ed9811ebfd752215490f5f3b', 'write', '2026-12-21 03:03:57.531+00', NULL, NULL, '2026-12-21 03:03:57.566+00');


--
-- Data for Name: upload_parts; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: uploads; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES
	(1, 'admin@example.com', 'admin', 'admin', 'scrypt$16384$8$5$ghAWknKe-tjn8ZpRPUTSBQ$GEWREeTvtzOHlwQ9U5S3KmDGZAstwOC7l1zai-H0Pgg', false, '2026-12-21 03:03:45.298+00'),
	(2, 'editor@example.com', 'editor', 'editor', 'scrypt$16384$8$5$KyzAx7OdtRORChmxaYZkEA$7-OhmnVM9R8OYokrJQMVYi0JMfLSAQkQTOZ7u4sWTFA', false, '2026-12-21 03:03:49.402+00'),
	(3, 'viewer@example.com', 'viewer', 'viewer', 'scrypt$16384$8$5$y8hBRMhK1Hq7ixTA6tot3w$23TbQZuap4GUNZQ3SwClnY4UhEj7lGbe3CC9ONKR5iY', false, '2026-12-21 03:03:50.417+00'),
	(4, 'leaver@example.com', 'leaver', 'editor', 'scrypt$16384$8$5$8IfeWoYQKYj9SxVaqtrEeA$6lhkVit5KBfpsx0Uk_G_kgPN75F2ijX3M_mdYgSrW1I', true, '2026-12-21 03:03:51.623+00');


--
-- Data for Name: versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.versions VALUES
	(3, 3, 5, false, NULL, NULL, '1.0', NULL, 'Letter.txt', DEFAULT, NULL, 1, 3, 'text/plain', 31, '2026-12-21 03:03:54.313+00', 2, '2026-12-21 03:03:54.396+00', 2),
	(4, 4, 5, false, NULL, NULL, '1.0', NULL, 'Letter.txt', DEFAULT, NULL, 1, 4, 'text/plain', 18, '2026-12-21 03:03:54.477+00', 2, '2026-12-21 03:03:54.552+00', 2),
	(5, 5, 2, false, NULL, NULL, '1.0', NULL, 'Invoice v1.2', DEFAULT, NULL, 1, 5, 'application/pdf', 869, '2026-12-21 03:03:54.645+00', 2, '2026-12-21 03:03:54.69+00', 2),
	(6, 6, 6, false, NULL, NULL, '1.0', NULL, 'Salaries.csv', DEFAULT, NULL, 1, 6, 'text/csv', 25, '2026-12-21 03:03:54.785+00', 1, '2026-12-21 03:03:54.816+00', 1),
	(7, 7, 0, false, NULL, NULL, '1.0', NULL, 'Evidence.bin', DEFAULT, NULL, 0, 7, 'application/octet-stream', 256, '2026-12-21 03:03:54.964+00', 4, '2026-12-21 03:03:54.964+00', 4),
	(9, 9, 0, false, NULL, NULL, '1.0', NULL, 'Expected', DEFAULT, NULL, 0, NULL, NULL, NULL, '2019-03-04 05:06:07+00', 2, '2026-12-21 03:03:55.082+00', 2),
	(1, 1, 5, false, NULL, 13, '1.0', NULL, 'Lease.txt', DEFAULT, 'Büro in Köln', 1, 1, 'text/plain', 30, '2026-12-21 03:03:53.852+00', 2, '2026-12-21 03:03:54.073+00', 2),
	(13, 1, 5, false, 1, 14, '1.1', 'New rent', 'Lease.txt', DEFAULT, 'Büro in Köln', 0, 12, 'text/plain', 30, '2026-12-21 03:03:55.445+00', 2, '2026-12-21 03:03:55.445+00', 2),
	(14, 1, 5, false, 13, NULL, '2.0', NULL, 'Lease.txt', DEFAULT, 'Büro in Köln', 0, 13, 'text/plain', 41, '2026-12-21 03:03:55.701+00', 2, '2026-12-21 03:03:55.701+00', 2),
	(10, 10, 0, true, NULL, NULL, '1.0', NULL, 'Deleted.txt', DEFAULT, NULL, 0, 9, 'text/plain', 18, '2026-12-21 03:03:55.134+00', 2, '2026-12-21 03:03:55.134+00', 2),
	(11, 11, 4, true, NULL, NULL, '1.0', NULL, 'Farewell.txt', DEFAULT, NULL, 0, 10, 'text/plain', 24, '2026-12-21 03:03:55.181+00', 2, '2026-12-21 03:03:55.181+00', 2),
	(2, 2, 5, false, NULL, NULL, '1.0', NULL, 'Contract.txt', DEFAULT, NULL, 1, 15, 'text/plain;charset=UTF-8', 57, '2026-12-21 03:03:54.176+00', 2, '2026-12-21 03:03:57.257+00', 2),
	(8, 8, 0, false, NULL, NULL, '1.0', NULL, 'Notes.txt', DEFAULT, 'From the meeting', 2, 14, 'text/plain;charset=UTF-8', 22, '2026-12-21 03:03:55.057+00', 2, '2026-12-21 03:03:57.67+00', 1);


--
-- Data for Name: vocabulary; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.vocabulary VALUES
	('700', 73637459),
	('a', 1913001110),
	('of', 882515508),
	('pays', 1035369927),
	('rent', 1988105045),
	('tenant', 2096153298),
	('the', 1510430990),
	('48217', 2012827238),
	('name', 1184685811),
	('salary', 790542753),
	('for', 1450820040),
	('invoice', 759705736),
	('surveying', 947890312),
	('1200', 2145595997),
	('agreed', 584864050),
	('contract', 355412225),
	('draft', 1522221766),
	('fee', 1610700289),
	('is', 656164746),
	('not', 349752901),
	('yet', 718250058),
	('are', 540514854),
	('as', 789745734),
	('notes', 1103146853),
	('now', 341364091),
	('they', 1813080703),
	('800', 516923007),
	('each', 171790484),
	('month', 1799160578),
	('750', 1264576181),
	('deleted', 1114155573),
	('folder', 1823955694),
	('its', 1081881580),
	('with', 103120692),
	('by', 706078282),
	('itself', 950622389),
	('mistake', 843221361),
	('over', 419113223),
	('that', 1703680406),
	('were', 1677043862),
	('written', 1486871648),
	('letter', 78798382),
	('second', 1442605678),
	('first', 608234528),
	('to', 555918354),
	('900', 1860528730),
	('approved', 1325866813);


--
-- Data for Name: webhook_deliveries; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.webhook_deliveries VALUES
	(1, 1, 61, '7f0a1ff1-7aa3-4240-b4d1-186727e5639b', 'pending', 1, '2026-12-21 04:05:29.941+00', '2026-12-21 03:03:57.671+00', '[{"at": "2026-12-21T03:03:57.748Z", "error": "The receiver answered 503.", "milliseconds": 44, "responseStatus": 503}]');


--
-- Data for Name: webhooks; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.webhooks VALUES
	(1, 'http://127.0.0.1:32845', 'Mirror', '{}', false, 'whsec_fPTTeXbY/8fgZCTGOFE+el0Ywl3n6y7sW4v15J+0SPo=', '2026-12-21 03:03:57.621+00');


--
-- Name: job_queues_id_seq; Type: SEQUENCE SET; Schema: graphile_worker; Owner: -
--

SELECT pg_catalog.setval('graphile_worker.job_queues_id_seq', 1, false);


--
-- Name: jobs_id_seq1; Type: SEQUENCE SET; Schema: graphile_worker; Owner: -
--

SELECT pg_catalog.setval('graphile_worker.jobs_id_seq1', 37, true);


--
-- Name: tasks_id_seq; Type: SEQUENCE SET; Schema: graphile_worker; Owner: -
--

SELECT pg_catalog.setval('graphile_worker.tasks_id_seq', 49, true);


--
-- Name: blobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.blobs_id_seq', 15, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.events_id_seq', 62, true);


--
-- Name: folders_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.folders_id_seq', 6, true);


--
-- Name: grants_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.grants_id_seq', 3, true);


--
-- Name: groups_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.groups_id_seq', 1, true);


--
-- Name: passages_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.passages_id_seq', 13, true);


--
-- Name: shares_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.shares_id_seq', 8, true);


--
-- Name: stale_details_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.stale_details_id_seq', 23, true);


--
-- Name: tokens_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tokens_id_seq', 6, true);


--
-- Name: users_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.users_id_seq', 4, true);


--
-- Name: versions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.versions_id_seq', 14, true);


--
-- Name: webhook_deliveries_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.webhook_deliveries_id_seq', 1, true);


--
-- Name: webhooks_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.webhooks_id_seq', 1, true);


--
-- Name: _private_job_queues job_queues_pkey1; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_job_queues
    ADD CONSTRAINT job_queues_pkey1 PRIMARY KEY (id);


--
-- Name: _private_job_queues job_queues_queue_name_key; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_job_queues
    ADD CONSTRAINT job_queues_queue_name_key UNIQUE (queue_name);


--
-- Name: _private_jobs jobs_key_key1; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_jobs
    ADD CONSTRAINT jobs_key_key1 UNIQUE (key);


--
-- Name: _private_jobs jobs_pkey1; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_jobs
    ADD CONSTRAINT jobs_pkey1 PRIMARY KEY (id);


--
-- Name: _private_known_crontabs known_crontabs_pkey; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_known_crontabs
    ADD CONSTRAINT known_crontabs_pkey PRIMARY KEY (identifier);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (id);


--
-- Name: _private_tasks tasks_identifier_key; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_tasks
    ADD CONSTRAINT tasks_identifier_key UNIQUE (identifier);


--
-- Name: _private_tasks tasks_pkey; Type: CONSTRAINT; Schema: graphile_worker; Owner: -
--

ALTER TABLE ONLY graphile_worker._private_tasks
    ADD CONSTRAINT tasks_pkey PRIMARY KEY (id);


--
-- Name: _prisma_migrations _prisma_migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);


--
-- Name: account_links account_links_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.account_links
    ADD CONSTRAINT account_links_pkey PRIMARY KEY (hash);


--
-- Name: blobs blobs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT blobs_pkey PRIMARY KEY (id);


--
-- Name: content_chunks content_chunks_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_chunks
    ADD CONSTRAINT content_chunks_pkey PRIMARY KEY (key, start);


--
-- Name: content_objects content_objects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_objects
    ADD CONSTRAINT content_objects_pkey PRIMARY KEY (key);


--
-- Name: documents documents_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (id);


--
-- Name: events events_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);


--
-- Name: feed_arrivals feed_arrivals_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.feed_arrivals
    ADD CONSTRAINT feed_arrivals_pkey PRIMARY KEY (event_id);


--
-- Name: feed_entries feed_entries_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.feed_entries
    ADD CONSTRAINT feed_entries_pkey PRIMARY KEY ("position");


--
-- Name: folders folders_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.folders
    ADD CONSTRAINT folders_pkey PRIMARY KEY (id);


--
-- Name: grants grants_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);


--
-- Name: groups groups_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_pkey PRIMARY KEY (id);


--
-- Name: idempotency_keys idempotency_keys_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (user_id, key);


--
-- Name: identities identities_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (issuer, subject);


--
-- Name: job_failures job_failures_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_failures
    ADD CONSTRAINT job_failures_pkey PRIMARY KEY (name);


--
-- Name: loose_objects loose_objects_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.loose_objects
    ADD CONSTRAINT loose_objects_pkey PRIMARY KEY (store, key);


--
-- Name: memberships memberships_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (user_id, group_id);


--
-- Name: passages passages_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.passages
    ADD CONSTRAINT passages_pkey PRIMARY KEY (id);


--
-- Name: purged_folders purged_folders_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.purged_folders
    ADD CONSTRAINT purged_folders_pkey PRIMARY KEY (id);


--
-- Name: recoverables recoverables_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.recoverables
    ADD CONSTRAINT recoverables_pkey PRIMARY KEY (event_id);


--
-- Name: renditions renditions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.renditions
    ADD CONSTRAINT renditions_pkey PRIMARY KEY (blob_id);


--
-- Name: search_details search_details_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.search_details
    ADD CONSTRAINT search_details_pkey PRIMARY KEY (version_id);


--
-- Name: sessions sessions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


--
-- Name: shared_values shared_values_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shared_values
    ADD CONSTRAINT shared_values_pkey PRIMARY KEY (name);


--
-- Name: shares shares_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_pkey PRIMARY KEY (id);


--
-- Name: stale_details stale_details_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.stale_details
    ADD CONSTRAINT stale_details_pkey PRIMARY KEY (id);


--
-- Name: throttles throttles_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (key);


--
-- Name: tokens tokens_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


--
-- Name: upload_parts upload_parts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.upload_parts
    ADD CONSTRAINT upload_parts_pkey PRIMARY KEY (upload_id, start);


--
-- Name: uploads uploads_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);


--
-- Name: users users_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


--
-- Name: versions versions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_pkey PRIMARY KEY (id);


--
-- Name: vocabulary vocabulary_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.vocabulary
    ADD CONSTRAINT vocabulary_pkey PRIMARY KEY (word);


--
-- Name: webhook_deliveries webhook_deliveries_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);


--
-- Name: webhooks webhooks_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);


--
-- Name: jobs_main_index; Type: INDEX; Schema: graphile_worker; Owner: -
--

CREATE INDEX jobs_main_index ON graphile_worker._private_jobs USING btree (priority, run_at) INCLUDE (id, task_id, job_queue_id) WHERE (is_available = true);


--
-- Name: jobs_no_queue_index; Type: INDEX; Schema: graphile_worker; Owner: -
--

CREATE INDEX jobs_no_queue_index ON graphile_worker._private_jobs USING btree (priority, run_at) INCLUDE (id, task_id) WHERE ((is_available = true) AND (job_queue_id IS NULL));


--
-- Name: blobs_sha256_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX blobs_sha256_key ON public.blobs USING btree (sha256);


--
-- Name: blobs_to_read; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX blobs_to_read ON public.blobs USING btree (id) WHERE (text_status = 'pending'::public.text_status);


--
-- Name: deliveries_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_due ON public.webhook_deliveries USING btree (webhook_id, due_at, id) WHERE (status = 'pending'::public.delivery_status);


--
-- Name: deliveries_failed; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_failed ON public.webhook_deliveries USING btree (webhook_id, id) WHERE (status = 'failed'::public.delivery_status);


--
-- Name: documents_by_lock_base; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_by_lock_base ON public.documents USING btree (lock_base_blob_id) WHERE (lock_base_blob_id IS NOT NULL);


--
-- Name: documents_by_lock_owner; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_by_lock_owner ON public.documents USING btree (lock_owner_id) WHERE (lock_owner_id IS NOT NULL);


--
-- Name: documents_by_property; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_by_property ON public.documents USING gin (properties jsonb_path_ops) WHERE (properties <> '{}'::jsonb);


--
-- Name: documents_by_tag; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_by_tag ON public.documents USING gin (tags) WHERE (tags <> '{}'::text[]);


--
-- Name: documents_folder_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_folder_id_idx ON public.documents USING btree (folder_id);


--
-- Name: documents_id_folder_id_trashed_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX documents_id_folder_id_trashed_key ON public.documents USING btree (id, folder_id, trashed);


--
-- Name: documents_in_trash; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX documents_in_trash ON public.documents USING btree (trashed_at, id) WHERE trashed;


--
-- Name: events_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_at_idx ON public.events USING btree (at);


--
-- Name: events_by_actor; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_by_actor ON public.events USING btree (actor_email, at) WHERE (actor_email IS NOT NULL);


--
-- Name: events_by_address; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_by_address ON public.events USING btree (address, at) WHERE (address IS NOT NULL);


--
-- Name: events_by_folder; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_by_folder ON public.events USING btree (folder_id, at) WHERE (folder_id IS NOT NULL);


--
-- Name: events_by_share; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_by_share ON public.events USING btree (share_id, at) WHERE (share_id IS NOT NULL);


--
-- Name: events_by_token; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_by_token ON public.events USING btree (token_id, at) WHERE (token_id IS NOT NULL);


--
-- Name: events_document_id_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_document_id_id_idx ON public.events USING btree (document_id, id);


--
-- Name: events_type_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_type_at_idx ON public.events USING btree (type, at);


--
-- Name: folders_parent_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX folders_parent_id_idx ON public.folders USING btree (parent_id);


--
-- Name: grants_folder_id_group_id_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX grants_folder_id_group_id_key ON public.grants USING btree (folder_id, group_id);


--
-- Name: grants_folder_id_user_id_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX grants_folder_id_user_id_key ON public.grants USING btree (folder_id, user_id);


--
-- Name: grants_group_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX grants_group_id_idx ON public.grants USING btree (group_id);


--
-- Name: grants_user_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX grants_user_id_idx ON public.grants USING btree (user_id);


--
-- Name: groups_name_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX groups_name_key ON public.groups USING btree (name);


--
-- Name: heads_in_folder; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX heads_in_folder ON public.versions USING btree (folder_id, id) WHERE ((successor_id IS NULL) AND (NOT trashed));


--
-- Name: heads_in_folder_by_created; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX heads_in_folder_by_created ON public.versions USING btree (folder_id, created, id) WHERE ((successor_id IS NULL) AND (NOT trashed));


--
-- Name: heads_in_folder_by_modified; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX heads_in_folder_by_modified ON public.versions USING btree (folder_id, modified, id) WHERE ((successor_id IS NULL) AND (NOT trashed));


--
-- Name: heads_in_folder_by_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX heads_in_folder_by_name ON public.versions USING btree (folder_id, COALESCE(name, ''::text) COLLATE public.natural_order, id) WHERE ((successor_id IS NULL) AND (NOT trashed));


--
-- Name: heads_in_folder_by_size; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX heads_in_folder_by_size ON public.versions USING btree (folder_id, COALESCE(size, ('-1'::integer)::bigint), id) WHERE ((successor_id IS NULL) AND (NOT trashed));


--
-- Name: memberships_group_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX memberships_group_id_idx ON public.memberships USING btree (group_id);


--
-- Name: passages_blob_id_ordinal_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX passages_blob_id_ordinal_key ON public.passages USING btree (blob_id, ordinal);


--
-- Name: passages_by_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX passages_by_key ON public.passages USING gin (keys) WITH (gin_pending_list_limit='512');


--
-- Name: recoverables_blob_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX recoverables_blob_id_idx ON public.recoverables USING btree (blob_id);


--
-- Name: recoverables_document_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX recoverables_document_id_idx ON public.recoverables USING btree (document_id);


--
-- Name: renditions_deferred; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX renditions_deferred ON public.renditions USING btree (blob_id) WHERE deferred;


--
-- Name: search_details_by_part; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX search_details_by_part ON public.search_details USING gin (words public.gin_trgm_ops) WITH (gin_pending_list_limit='256');


--
-- Name: sessions_user_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX sessions_user_id_idx ON public.sessions USING btree (user_id);


--
-- Name: shares_document_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX shares_document_id_idx ON public.shares USING btree (document_id);


--
-- Name: shares_hash_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX shares_hash_key ON public.shares USING btree (hash);


--
-- Name: shares_version_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX shares_version_id_idx ON public.shares USING btree (version_id);


--
-- Name: tokens_hash_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX tokens_hash_key ON public.tokens USING btree (hash);


--
-- Name: tokens_user_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX tokens_user_id_idx ON public.tokens USING btree (user_id);


--
-- Name: uploads_user_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX uploads_user_id_idx ON public.uploads USING btree (user_id);


--
-- Name: users_email_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX users_email_key ON public.users USING btree (email);


--
-- Name: versions_blob_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_blob_id_idx ON public.versions USING btree (blob_id);


--
-- Name: versions_by_created; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_by_created ON public.versions USING btree (created, id) WHERE (NOT trashed);


--
-- Name: versions_by_modified; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_by_modified ON public.versions USING btree (modified, id) WHERE (NOT trashed);


--
-- Name: versions_by_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_by_name ON public.versions USING btree (COALESCE(name, ''::text) COLLATE public.natural_order, id) WHERE (NOT trashed);


--
-- Name: versions_by_name_part; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_by_name_part ON public.versions USING gin (folded_name public.gin_trgm_ops) WITH (gin_pending_list_limit='256') WHERE (folded_name IS NOT NULL);


--
-- Name: versions_by_size; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX versions_by_size ON public.versions USING btree (COALESCE(size, ('-1'::integer)::bigint), id) WHERE (NOT trashed);


--
-- Name: versions_document_id_number_key; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX versions_document_id_number_key ON public.versions USING btree (document_id, number);


--
-- Name: versions_no_fork; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX versions_no_fork ON public.versions USING btree (ancestor_id) WHERE (ancestor_id IS NOT NULL);


--
-- Name: versions_one_head; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX versions_one_head ON public.versions USING btree (document_id) WHERE (successor_id IS NULL);


--
-- Name: vocabulary_by_part; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX vocabulary_by_part ON public.vocabulary USING gin (word public.gin_trgm_ops) WITH (gin_pending_list_limit='256');


--
-- Name: webhook_deliveries_webhook_id_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX webhook_deliveries_webhook_id_id_idx ON public.webhook_deliveries USING btree (webhook_id, id);


--
-- Name: documents documents_index_changed; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER documents_index_changed AFTER UPDATE OF tags, properties ON public.documents FOR EACH ROW WHEN (((old.tags IS DISTINCT FROM new.tags) OR (old.properties IS DISTINCT FROM new.properties))) EXECUTE FUNCTION public.mark_head_stale();


--
-- Name: documents documents_retained; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER documents_retained BEFORE DELETE ON public.documents FOR EACH ROW EXECUTE FUNCTION public.refuse_if_retained();


--
-- Name: events events_append_only; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER events_append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();

ALTER TABLE public.events ENABLE ALWAYS TRIGGER events_append_only;


--
-- Name: events events_publish; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER events_publish AFTER INSERT ON public.events FOR EACH ROW WHEN (((new.type ~~ 'document.%'::text) OR (new.type ~~ 'folder.%'::text))) EXECUTE FUNCTION public.publish_change();


--
-- Name: folders folders_remember_readers; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER folders_remember_readers BEFORE DELETE ON public.folders FOR EACH ROW EXECUTE FUNCTION public.remember_readers();


--
-- Name: recoverables recoverables_retained; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER recoverables_retained BEFORE DELETE ON public.recoverables FOR EACH ROW EXECUTE FUNCTION public.refuse_if_retained();


--
-- Name: upload_parts upload_parts_loosen; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER upload_parts_loosen AFTER DELETE ON public.upload_parts FOR EACH ROW EXECUTE FUNCTION public.loosen_upload_part();


--
-- Name: versions versions_index_changed; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER versions_index_changed AFTER UPDATE OF name, summary, successor_id ON public.versions FOR EACH ROW WHEN ((((old.name IS DISTINCT FROM new.name) OR (old.summary IS DISTINCT FROM new.summary)) OR (old.successor_id IS DISTINCT FROM new.successor_id))) EXECUTE FUNCTION public.mark_version_stale();


--
-- Name: versions versions_index_deleted; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER versions_index_deleted AFTER DELETE ON public.versions FOR EACH ROW EXECUTE FUNCTION public.forget_details();


--
-- Name: versions versions_index_new; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER versions_index_new AFTER INSERT ON public.versions FOR EACH ROW EXECUTE FUNCTION public.mark_version_stale();


--
-- Name: versions versions_retained; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER versions_retained BEFORE DELETE ON public.versions FOR EACH ROW EXECUTE FUNCTION public.refuse_if_retained();


--
-- Name: account_links account_links_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.account_links
    ADD CONSTRAINT account_links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: documents documents_folder_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_folder_id_fkey FOREIGN KEY (folder_id) REFERENCES public.folders(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: documents documents_lock_base_blob_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_lock_base_blob_id_fkey FOREIGN KEY (lock_base_blob_id) REFERENCES public.blobs(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: documents documents_lock_owner_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_lock_owner_id_fkey FOREIGN KEY (lock_owner_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: documents documents_trashed_by_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_trashed_by_id_fkey FOREIGN KEY (trashed_by_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: folders folders_parent_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.folders
    ADD CONSTRAINT folders_parent_id_fkey FOREIGN KEY (parent_id) REFERENCES public.folders(id) ON UPDATE CASCADE;


--
-- Name: folders folders_trashed_by_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.folders
    ADD CONSTRAINT folders_trashed_by_id_fkey FOREIGN KEY (trashed_by_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: grants grants_folder_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_folder_id_fkey FOREIGN KEY (folder_id) REFERENCES public.folders(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: grants grants_group_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.groups(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: grants grants_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: identities identities_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: memberships memberships_group_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.groups(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: memberships memberships_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: passages passages_blob_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.passages
    ADD CONSTRAINT passages_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.renditions(blob_id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: recoverables recoverables_blob_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.recoverables
    ADD CONSTRAINT recoverables_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.blobs(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: recoverables recoverables_document_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.recoverables
    ADD CONSTRAINT recoverables_document_id_fkey FOREIGN KEY (document_id) REFERENCES public.documents(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: renditions renditions_blob_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.renditions
    ADD CONSTRAINT renditions_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.blobs(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: sessions sessions_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: shares shares_created_by_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_created_by_id_fkey FOREIGN KEY (created_by_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: shares shares_document_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_document_id_fkey FOREIGN KEY (document_id) REFERENCES public.documents(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: shares shares_version_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.shares
    ADD CONSTRAINT shares_version_id_fkey FOREIGN KEY (version_id) REFERENCES public.versions(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: tokens tokens_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: upload_parts upload_parts_upload_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.upload_parts
    ADD CONSTRAINT upload_parts_upload_id_fkey FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: versions versions_blob_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_blob_id_fkey FOREIGN KEY (blob_id) REFERENCES public.blobs(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: versions versions_created_by_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_created_by_id_fkey FOREIGN KEY (created_by_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: versions versions_document_id_folder_id_trashed_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_document_id_folder_id_trashed_fkey FOREIGN KEY (document_id, folder_id, trashed) REFERENCES public.documents(id, folder_id, trashed) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: versions versions_modified_by_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_modified_by_id_fkey FOREIGN KEY (modified_by_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE RESTRICT;


--
-- Name: _private_job_queues; Type: ROW SECURITY; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_job_queues ENABLE ROW LEVEL SECURITY;

--
-- Name: _private_jobs; Type: ROW SECURITY; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_jobs ENABLE ROW LEVEL SECURITY;

--
-- Name: _private_known_crontabs; Type: ROW SECURITY; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_known_crontabs ENABLE ROW LEVEL SECURITY;

--
-- Name: _private_tasks; Type: ROW SECURITY; Schema: graphile_worker; Owner: -
--

ALTER TABLE graphile_worker._private_tasks ENABLE ROW LEVEL SECURITY;

--
-- PostgreSQL database dump complete
--


