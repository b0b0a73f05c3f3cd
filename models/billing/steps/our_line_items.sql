-- One row per account, day and line item, with its report and version.
{{ depend_on_reports() }}
{{ line_items_of_reports() }}
