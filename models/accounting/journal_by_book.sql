-- The journal, with each line split over the books.
{{ postings_by_book(ref('journal')) }}
{{ unless_a_month_waits() }}
