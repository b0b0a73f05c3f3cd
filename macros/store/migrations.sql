{# The SQL that takes a database from each format to the next. `msrs` and dbt run the same, in one transaction. #}
{% macro migrations() %}
    {{ return([
        {'from_format': 1, 'sql': migrate_format_1()},
        {'from_format': 2, 'sql': migrate_format_2()},
        {'from_format': 3, 'sql': migrate_format_3()},
    ]) }}
{% endmacro %}

{# Format 1 had a typed table for each report, described in `meta`, and kept no time of download. #}
{% macro migrate_format_1() %}
    {% set daily = [
        'nits_charge_summary', 'nits_credit_summary', 'low_voltage_nits_charge_summary',
        'capacity_transaction_charges_and_credits', 'load_management_test_failure_charge_summary',
    ] %}
    {% set hourly = [
        'spot_market_energy_charge_summary', 'congestion_charge_summary', 'loss_charge_summary',
        'explicit_congestion_charges', 'explicit_loss_charges',
    ] %}
    create temp table old_statements as
    select
        statements.*,
        reports.title,
        reports.view in ('{{ hourly | join("', '") }}') as is_hourly,
        list(columns.number order by columns.position) as column_numbers,
        list(columns.header order by columns.position) as column_names,
        list(coalesce(try_cast(regexp_extract(columns.type, '(\d+)\)', 1) as integer), 0) order by columns.position)
            as decimals,
        coalesce(list(columns.position order by columns.position) filter (
            columns.name = 'ept_hour_ending' or list_contains(reports.key::varchar[], columns.name)
        ), []) as key_places
    from store.statements
    inner join meta.reports on statements.report = reports.abbreviation
    inner join meta.report_columns as columns on reports.view = columns.view and columns.is_exported
    group by all;

    create temp table old_rows as
    {% for view in daily + hourly %}
        select
            file_id, line, customer_id, customer_code, day as date, version, hour_start,
            list_value(unpack(columns(* exclude (file_id, line, day, hour_start))::varchar)) as texts
        from (
            {% if view in hourly %}
                select * exclude (date, interval_start_utc), date as day, interval_start_utc as hour_start
            {% else %}
                select * replace (strftime(date, '%m/%d/%Y') as date), date as day, null::timestamp as hour_start
            {% endif %}
            from store.pjm_{{ view }}
        )
        {{ ';' if loop.last else 'union all' }}
    {% endfor %}

    {% for view in daily + hourly %}
        drop table store.pjm_{{ view }};
    {% endfor %}
    drop table store.statements;
    drop table store.statement_days;
    {{ create_statement_store() }}

    insert into store.statements by name
    select
        * exclude (is_hourly, key_places),
        file_id as statement_id,
        'report' as kind,
        case when is_hourly then 'hour' else 'day' end as grain,
        false as is_ranged_by_month,
        true as is_complete,
        true as is_keyed,
        (select count(*) from old_rows where old_rows.file_id = old_statements.file_id) as row_count
    from old_statements;

    insert into store.statement_copies select file_id, file_id from old_statements;

    insert into store.statement_days
    select
        row_number() over (order by file_id, date, customer_id, version), file_id, customer_id, max(customer_code),
        date_trunc('month', date), date, version
    from old_rows
    group by file_id, customer_id, date, version;

    insert into store.statement_rows by name
    select
        days.statement_id,
        days.day_id,
        old_rows.line,
        case when is_hourly then substr(old_rows.texts[3], 12) end as hour_ending,
        old_rows.hour_start,
        coalesce(array_to_string(list_select(old_rows.texts, key_places), '/'), '') as key,
        false as is_repeat,
        [coalesce(text, '') for text in old_rows.texts] as texts,
        [try_cast(coalesce(text, '0') as decimal(38, 13)) for text in old_rows.texts] as numbers
    from old_rows
    inner join old_statements using (file_id)
    inner join store.statement_days as days
        on
            old_rows.file_id = days.statement_id and old_rows.customer_id = days.customer_id
            and old_rows.date = days.date and old_rows.version = days.version
    order by days.statement_id, old_rows.line;

    drop table old_rows;
    drop table old_statements;

    {# The replay knows a file of format 1 by its empty origin. #}
    {% for name, type in replay_columns().items() %}
        alter table store.files add column {{ name }} {{ type }};
    {% endfor %}
    update store.files
    set supersedes = load_id in (select event_id from store.events where detail like '%--replace')
    where holds in (select name from meta.inputs);

    update store.info set format_version = 2;
{% endmacro %}

{# Format 2 worked the checks out in views. A database that dbt built has no list of them, so they are named here. #}
{% macro migrate_format_2() %}
    {% for view in [
        'applied_rules', 'assumed_estimates', 'at_hand', 'bill_days', 'bill_results', 'billed_comparisons',
        'cached_account_hour_totals', 'calculated_amounts', 'calculated_estimates', 'checked_bills', 'checked_lines',
        'compared_amounts', 'compared_days', 'comparisons', 'daily_loads', 'daily_use_results', 'disputable_amounts',
        'disputable_bills', 'disputable_days', 'formula_results', 'ftr_quantities', 'judged_days', 'line_amounts',
        'line_checks', 'line_days', 'line_figures', 'line_findings', 'line_statements', 'line_support',
        'needed_steps', 'non_firm_results', 'our_cells', 'our_daily_rows', 'our_hourly_rows', 'paired_rows',
        'quantity_cells', 'reconciled', 'reconciled_summary', 'reconciled_totals', 'report_gap_hours',
        'report_results', 'repriced_amounts', 'repriced_cells', 'restated_sums', 'rule_results', 'statement_faults',
        'statement_results', 'supporting_rows', 'uncompared_days', 'unfit_checks', 'unfit_rules',
    ] %}
        drop view if exists steps.{{ view }};
    {% endfor %}
    {% for table in ['shared_steps', 'step_sources', 'report_needs'] %}
        drop table if exists meta.{{ table }};
    {% endfor %}
    {% for name, type in namesake_columns().items() %}
        alter table store.files add column {{ name }} {{ type }};
    {% endfor %}
    alter table store.files alter column rank type bigint;
    alter table store.statements add column if not exists invoice varchar;
    alter table store.statements add column if not exists due_date date;
    {% for table in ['main.prices', 'store.replaced_prices'] %}
        alter table {{ table }} add column if not exists pnode_type varchar;
    {% endfor %}
    update store.info set format_version = 3;
{% endmacro %}

{#
    Format 3 remembered the Load page's answers by load and header, and not which of the load's files had that header.
    So each file that can have had it gets a mapping for its name. One whose header differs never applies.
#}
{% macro migrate_format_3() %}
    alter table store.files add column mapping varchar;
    alter table store.files add column flags varchar;
    create table if not exists store.answers (load_id integer, header varchar, options varchar);
    alter table if exists main.mappings rename to mappings_yours;
    create table main.mappings (
        name varchar, pattern varchar, header varchar, flags varchar, file_id integer, line bigint
    );

    insert into main.mappings
    with answers as (
        select
            load_id,
            header,
            unnest(from_json(options, '{
                "as_input": "varchar", "renames": "map(varchar, varchar)", "constants": "map(varchar, varchar)",
                "ignored": ["varchar"], "where": [["varchar"]], "adds_up": "boolean", "day_first": "boolean",
                "month_first": "boolean"
            }'))
        from store.answers
        where load_id in (select event_id from store.events where undone_by is null)
    ),

    columns as (
        select input, list(regexp_replace(name, '_mw$', '')) as names from meta.input_columns group by input
    ),

    candidates as (
        select
            answers.*,
            files.file_id,
            files.name,
            case when len(files.accounts) = 1 then files.accounts[1] end as account,
            coalesce(account = upper(constants['customer_code']), true) as has_its_account,
            has_its_account and count_if(has_its_account) over (partition by load_id, header) = 1 as is_only,
            {# Files of one name, in several folders or of several accounts, are not one sender's. #}
            (
                select count(distinct (other.path, other.accounts)) > 1 from store.files as other
                where lower(other.name) = lower(files.name) and other.holds = files.holds
            ) as is_shared
        from answers
        inner join store.files as files using (load_id)
        inner join columns on files.holds = columns.input
        where
            not files.is_from_statement and files.holds = coalesce(answers.as_input, files.holds)
            and (files.holds <> 'accounts' or constants['customer_code'] is null)
            and list_has_all(columns.names, list_intersect(
                [regexp_replace(named, '_[km]w$', '') for named in map_keys(constants) || map_values(renames)],
                (select flatten(list(names)) from columns)
            ))
    ),

    {# A day was never meant for a later file. Of several files, the answer has the last one's account, node or zone. #}
    kept as (
        select
            *,
            [
                {'key': pair.key, 'value': case when pair.key = 'customer_code' then coalesce(account, pair.value) else pair.value end}
                for pair in map_entries(constants)
                if pair.key in (
                    'kind', 'market', 'uom', 'interval_minutes', 'quantity', 'per', 'time_zone', 'hidden_rows', 'sign',
                    'revision'
                ) or (not is_shared and case
                    when pair.key = 'customer_code' then is_only or account is not null
                    else is_only and pair.key not in ('date', 'start_date', 'end_date')
                end)
            ] as settings
        from candidates
        qualify row_number() over (partition by lower(name), header order by load_id desc, file_id desc) = 1
    )

    select
        lower(left(name, 90))
        || coalesce(' ' || nullif(row_number() over (partition by lower(left(name, 90)) order by file_id, header), 1), ''),
        replace(name, '*', '?'),
        header,
        trim(concat(
            ' --as ' || as_input,
            {% for option, words, text in [
                ('map', 'map_entries(renames)', "pair.key || '=' || pair.value"),
                ('set', 'settings', "pair.key || '=' || pair.value"),
                ('where', '"where"', "pair[1] || '=' || pair[2]"),
                ('ignore', 'ignored', 'pair'),
            ] %}
                array_to_string([' --{{ option }} ' || {{ shell_word(text) }} for pair in {{ words }}], ''),
            {% endfor %}
            case when adds_up then ' --sum' end,
            case when day_first then ' --day-first' end,
            case when month_first then ' --month-first' end
        )),
        {# Undoing that file's load takes the mapping along. #}
        file_id,
        1
    from kept;

    update store.files set mapping = mappings.name from main.mappings where files.file_id = mappings.file_id;
    drop table store.answers;
    drop table if exists meta.check_steps;
    create schema if not exists working;
    {% for step in ['inputs_at_hand', 'month_amounts', 'month_coverage', 'month_days', 'month_statements'] %}
        drop table if exists working.{{ step }};
    {% endfor %}
    {# A dispute had one line. #}
    {{ create_dispute_store() }}
    alter table store.disputed_amounts add column if not exists line_item integer;
    update store.disputed_amounts set line_item = disputes.line_item
    from store.disputes where disputes.event_id = disputed_amounts.event_id;
    {# An acceptance did not list its findings. #}
    insert into store.accepted_findings (event_id, line_item)
    select event_id, line_item from store.disputes where is_accepted;
    update store.info set format_version = 4;
{% endmacro %}

{# In single quotes, and each of its own as '"'"'. #}
{% macro shell_word(text) -%}
    chr(39) || replace({{ text }}, chr(39), replace('x"x"x', 'x', chr(39))) || chr(39)
{%- endmacro %}
