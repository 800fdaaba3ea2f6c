namespace Ipdsp.Experiments;

/// <summary>One way in which results differ between two experiments.</summary>
/// <param name="Method">Null for a difference that shows only over all the methods together.</param>
/// <param name="Instance">Null for a difference that shows only over all the instances together.</param>
/// <param name="Description">What changed and by how much, as in "lost proof (3 of 3, now 0 of 3)".</param>
/// <param name="Caveat">Why the change may not be the method's doing; null if it is beyond doubt.</param>
public sealed record Change(bool IsWorse, string? Method, string? Instance, double? TimeLimit, string Description, string? Caveat)
{
    internal const string MayBeStarved = "the new runs had too little of a core";
    internal const string MayBeClock = "a slower machine may explain that";
    internal const string MayBeChance = "that may be chance. More repetitions would tell";

    public override string ToString() =>
        $"{Method ?? "all methods"} on {Instance ?? "all instances"}"
        + (TimeLimit is null ? "" : Invariant($" at {TimeLimit} s"))
        + (Caveat is null ? $": {Description}" : $": {Description}, but {Caveat}");

    internal bool Covers(CombinationKey key) =>
        (Method ?? key.Method, Instance ?? key.Instance, TimeLimit ?? key.TimeLimit) == (key.Method, key.Instance, key.TimeLimit);
}
