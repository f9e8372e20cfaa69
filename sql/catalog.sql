-- The private catalog, in SQLite. Days and instants are ISO 8601 text; lists are JSON.

-- A withdrawal is numbered like a load, so that one number names a state of the inputs.
create table loads (
    load_id integer primary key,
    loaded_at text not null,
    table_name text not null,
    file text not null,
    member text not null,
    sha256 text,
    format text not null,
    options text not null,
    row_count integer not null,
    new_rows integer not null,
    changed_rows integer not null,
    reason text,
    withdrawn_by integer references loads
);
create index loads_by_hash on loads (sha256);

-- The days on which a load changed a table, and for whom; subjects is null when they are many.
create table changes (
    load_id integer not null references loads,
    table_name text not null,
    first_day text not null,
    last_day text not null,
    subjects text
);
create index changes_by_load on changes (load_id);

create table parts (
    path text primary key,
    table_name text not null,
    role text not null,
    bucket text not null,
    first_day text not null,
    last_day text not null,
    ids text not null,
    columns text not null,
    row_count integer not null,
    size integer not null,
    sha256 text not null,
    replaced_at text
);

create table rulebooks (sha256 text primary key, parameters text not null, settings text not null);

create table runs (
    run_id integer primary key,
    started_at text not null,
    finished_at text not null,
    product_version text not null,
    code_sha256 text not null,
    through_load integer not null,
    rulebook_sha256 text not null references rulebooks,
    first_day text,
    last_day text
);

create table results (
    result_id integer primary key,
    stage text not null,
    scope text not null,
    first_day text not null,
    last_day text not null,
    run_id integer not null references runs,
    digest text not null,
    fingerprint text not null,
    checked_through integer not null,
    replaced_by_run integer references runs
);

create table failures (
    run_id integer not null references runs,
    stage text not null,
    scope text not null,
    first_day text not null,
    last_day text not null,
    message text not null,
    cleared_by_run integer references runs
);

-- Amounts are decimal text.
create table statements (
    statement_id text primary key,
    qse text not null,
    kind text not null,
    period text not null,
    first_day text not null,
    last_day text not null,
    version integer not null,
    status text not null,
    total text not null,
    net_due text not null,
    run_id integer not null references runs,
    result_id integer references results,
    digest text not null,
    unique (kind, period, qse, version)
);

-- When the statements of each period are due, by the calendar and parameters of the last run.
create table cycles (
    kind text not null,
    period text not null,
    initial_on text not null,
    final_on text,
    true_up_on text,
    primary key (kind, period)
);

create table issues (
    issue_id integer primary key,
    statement_id text not null references statements,
    cycle text not null,
    issued_on text not null,
    net_due text not null,
    note text,
    recorded_at text not null,
    undone_at text
);

-- Raised by every transaction, so that a stale settle.duckdb can be told.
create table revision (number integer not null);
insert into revision values (0);
