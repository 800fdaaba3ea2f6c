// These tests mostly wait: for an outage to pass, a message to be delivered again, a hung run to be killed.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]
