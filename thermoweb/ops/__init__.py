"""Running a site: its processes, health and backups."""
