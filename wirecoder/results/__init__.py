"""What users take away: exports, the report page, and PETRARCH's own command line and files."""
