-- One row per quantity and input that gives it. The first input is the one to load.
{% set rows = [] %}
{% for row in reference_rows() %}
    {% set whose = row.get('of', ['account']) %}
    {% do rows.append(dict(row, is_of_account='account' in whose, is_of_unit='unit' in whose)) %}
{% endfor %}
{% for award in reference_rows('awards') %}
    {% do rows.append(dict(
        award, input='ancillary_awards', is_of_account=false, is_of_unit=true, meaning='Its ' ~ award.market ~ ' award',
        rows='product = ' ~ quoted(award.product) ~ ' and market = ' ~ quoted(award.market),
    )) %}
{% endfor %}

select
    row_number() over () as position,
    * replace (coalesce("column", 'mw') as "column", coalesce(rows, 'true') as rows)
from ({{ select_rows(rows, {
    'quantity': 'varchar', 'meaning': 'varchar', 'input': 'varchar', 'column': 'varchar', 'rows': 'varchar',
    'is_of_account': 'boolean', 'is_of_unit': 'boolean', 'product': 'varchar', 'market': 'varchar',
}) }}) as sources
