"""Real processes, servers and a browser, for the tests and the benchmark."""
