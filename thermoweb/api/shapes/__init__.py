"""The JSON that routes take and give. Fields may be added, never renamed or removed."""
