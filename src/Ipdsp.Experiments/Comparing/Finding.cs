namespace Ipdsp.Experiments;

/// <summary>What a comparison comes to.</summary>
public enum Finding
{
    NoRegression,
    Regression,

    /// <summary>Nothing got worse beyond doubt, but the runs do not show that all is well either.</summary>
    Undecided,
}
