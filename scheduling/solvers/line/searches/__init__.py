"""The searches. Each is a `Search`, and works in one thread's Workspace."""
