"""What each route does. A module has one resource."""
