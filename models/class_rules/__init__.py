"""The class rules, each behind the one interface `ClassRule`."""
