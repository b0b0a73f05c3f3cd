-- One row per rule. rests_on has every column that its result depends on, also through earlier rules.
{% set rules = [] %}
{% for report, lines in (reference_rows() or {}).items() %}
    {% set rests_on = {} %}
    {% for line in lines %}
        {% set evidence = 'real' if 'real' in line else 'reading' %}
        {% set rule = dict(describe_assignment(line[evidence]), report=report, evidence=evidence) %}
        {% do rule.update({'model': line.model} if 'model' in line else describe_formula(rule.formula)) %}
        {% set columns = [] %}
        {% for term in rule.get('terms', []) %}
            {% do columns.extend([term.number] + rests_on.get(term.number, [])) %}
        {% endfor %}
        {% do rests_on.update({rule.column_number: columns}) %}
        {% do rules.append(dict(rule, rule_id=rules | length + 1, rests_on=columns | unique | list)) %}
    {% endfor %}
{% endfor %}
{{ select_rows(rules, {
    'rule_id': 'integer', 'report': 'varchar', 'column_number': 'varchar', 'formula': 'varchar',
    'condition': 'varchar', 'evidence': 'varchar', 'model': 'varchar', 'wrapper': 'varchar',
    'terms': 'struct(step integer, term integer, operator varchar, sign integer, number varchar)[]',
    'rests_on': 'varchar[]', 'when_column': 'varchar', 'when_operator': 'varchar', 'when_value': 'varchar',
}) }}
