"""The answer form, which is made from any task."""
