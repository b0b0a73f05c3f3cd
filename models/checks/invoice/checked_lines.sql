-- The rows of line_checks, which are far quicker to plan this way.
{{ one_query('line_checks') }}
