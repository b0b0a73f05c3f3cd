-- The accruals, with each line split over the books.
{{ postings_by_book(ref('accruals')) }}
{{ unless_a_month_waits() }}
