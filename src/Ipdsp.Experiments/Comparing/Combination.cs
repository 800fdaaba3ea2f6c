namespace Ipdsp.Experiments;

/// <summary>One method on one instance at one time limit, as two results have it.</summary>
/// <param name="IsReversed">Whether the two are swapped, so that what is found to be worse has in fact got better.</param>
internal sealed record Combination(Repetitions Old, Repetitions New, bool IsReversed = false)
{
    private const double LeastShareOfOld = 0.9; // More would take a host's own work for a slower machine.

    public CombinationKey Key => Old.Key;

    public Combination Reversed => new(New, Old, !IsReversed);

    public bool InstanceChanged =>
        (Old.Rows[0].Instance.ShortHash, New.Rows[0].Instance.ShortHash) is ({ Length: > 0 } before, { Length: > 0 } after)
            && before != after;

    /// <summary>Whether the new runs had so little of a core that they may lose any plan, proof, cost or bound.</summary>
    public bool IsNewStarved { get; } = New.WereStarvedBeside(Old);

    /// <summary>Whether finding no difference means something: neither side lacked its core, or its iterations.</summary>
    public bool IsFair => !IsNewStarved && !Old.WereStarvedBeside(New) && !Old.WereHindered && !New.WereHindered;

    /// <summary>Whether both results have proven an optimum, and the new one is the higher.</summary>
    public bool ProvesDearer => Old.AllProven && New.AllProven
        && (New.Valid.Min(row => row.Cost), Old.Valid.Max(row => row.Cost)) is ({ } after, { } before)
        && !Costs.Reaches(after, before);

    /// <summary>The new runs on which "no regression" can rest.</summary>
    public int JudgedRuns => IsFair && Old.Answered > 0 ? New.Answered : 0;

    /// <summary>Whether the new runs had the same processor as the old, and about as much of it.</summary>
    public bool IsSameMachine =>
        Old.Rows[0].Provenance?.Cpu == New.Rows[0].Provenance?.Cpu && New.CoreShare > LeastShareOfOld * Old.CoreShare;

    public Change Change(string description, string? caveat) =>
        new(!IsReversed, Key.Method, Key.Instance, Key.TimeLimit, description, caveat);

    /// <param name="show">The figure that has changed.</param>
    public Change Change(string worse, string better, Func<Repetitions, string> show, string? caveat = null) =>
        Change(IsReversed ? $"{better} ({show(New)}, now {show(Old)})" : $"{worse} ({show(Old)}, now {show(New)})", caveat);
}
