"""msrs installed by `dbt deps`, as a package of another project."""

import shutil

import duckdb

from dbt_process import copy_project
from dbt_projects import column, read, write

# An ordinary profile, and models that have the names and the `meta` keys of ours.
AS_A_PACKAGE = {
    "dbt_project.yml": "{name: finance, profile: finance, vars: {release: autumn}}",
    "profiles.yml": "finance: {target: dev, outputs: {dev: {type: duckdb, path: msrs.duckdb, schema: analytics}}}",
    "packages.yml": "packages: [{local: ../package}]",
    "seeds/own_seed.csv": "number\n7\n",
    "models/accounts.sql": "{{ config(meta={'report': 'monthly', 'input': 'ledger'}) }} select 1 as own",
    "models/stg_accounts.sql": "{{ config(schema='staging') }} from {{ ref('accounts') }}",
    "models/costs.sql": "select sum(amount) from {{ ref('msrs', 'line_items') }}",
}


def test_as_a_package_it_builds_keeps_loaded_rows_and_leaves_the_users_names_alone(dbt, users_database, tmp_path):
    copy_project(tmp_path / "package")
    project = write(tmp_path / "finance", AS_A_PACKAGE)
    database, before = shutil.copy(users_database[0], project), users_database[1]
    dbt(project, "deps")
    dbt(project, "seed", "--full-refresh")
    dbt(project, "run")
    # Unit tests do not depend on the rows, so one model's are enough to show that they run in a package.
    statuses = dbt(project, "test", "--select", "test_type:data", "daily_network_rates,test_type:unit")
    assert set(statuses.values()) == {"pass", "success"} and "input_key_accounts_" in statuses

    assert read(database, *before) == list(before.values())
    assert read(database, "analytics_staging.stg_accounts", "analytics.own_seed") == [[(1,)], [(7,)]]
    with duckdb.connect(database, read_only=True) as connection:
        assert column(connection, "from analytics.costs") == column(
            connection, "select sum(amount) from reports.line_items"
        )
        comments = column(connection, "select comment from duckdb_columns() where table_name = 'nits_credit_summary'")
        assert "Network Service Credit ($), PJM column 2100.01." in comments

    database = project / "msrs.duckdb"
    database.unlink()
    dbt(project, "build", "--select", "resource_type:seed", "+nits_charge_summary", "--resource-type", "seed", "model")
    assert read(database, "reports.nits_charge_summary")[0]
    assert read(database, "store.info")[0][0][1] != "autumn"
