using System.Diagnostics.CodeAnalysis;

namespace Ipdsp.Solvers;

/// <summary>One thing about a day that <see cref="WhatIf"/> varies.</summary>
/// <param name="Heading">What it is, with its unit.</param>
/// <param name="Today">Its value on the day as it is; null where it has no limit.</param>
[Experimental(Unstable.Id)]
public sealed record Variation(string Heading, double? Today)
{
    /// <summary>Writes a value.</summary>
    public Func<double, string> Show { get; internal init; } = value => Figure.Of(value);

    /// <summary>Whether its values are whole numbers.</summary>
    public bool IsWhole { get; internal init; }

    /// <summary>The day at a value. It throws an <see cref="InputException"/> where that makes no sense.</summary>
    internal Func<double, Instance> At { get; init; } = null!;

    /// <summary>Reads the text of an option, given its name.</summary>
    internal Func<string, string, double> Parse { get; init; } = null!;

    /// <summary>The values to try by default, given the plan for the day as it is.</summary>
    internal Func<Plan, (double From, double To)> Range { get; init; } = null!;

    /// <summary>Whether a smaller value is the easier one.</summary>
    internal bool IsBurden { get; init; }

    /// <summary>What <see cref="At"/> adds to every time, so that work can begin before the day did.</summary>
    internal double Offset { get; init; }
}
