"""The rules of a course, each written once for the pages, the API, the exports and LTI."""
