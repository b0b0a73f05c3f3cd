-- The accruals, with each line split over the books.
{{ postings_by_book(ref('accruals')) }}
