using Xunit.Abstractions;

// Some of these tests mostly wait: for a message to be delivered again, or a hung run to be killed.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]
[assembly: TestCollectionOrderer("Ipdsp.Pipeline.Tests.Harness.LongestFirst", "Ipdsp.Pipeline.Tests")]

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>Starts the classes that wait longest first, so that the others use the cores meanwhile.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(EndToEnd.InterruptionTests), nameof(EndToEnd.RedeliveryTests), nameof(EndToEnd.FailingRunTests),
        nameof(Outside.AlertTests), nameof(Outside.MisbehaviourTests), nameof(Outside.OutsideResultTests),
        nameof(EndToEnd.OutageTests), nameof(Scaling.GracePeriodTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(collection => Longest.Contains(collection.DisplayName.Split('.')[^1]));
}
