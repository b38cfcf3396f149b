"""What the pages, the API and LTI share: forms, fields, and how a request is handled."""
