using System.Collections;
using System.Runtime.CompilerServices;

namespace Ipdsp.Core;

/// <summary>
/// A demand or a capacity, in one to four measures such as weight and volume. Write it as <c>40</c>, or as <c>[40, 1.5]</c>.
/// </summary>
[CollectionBuilder(typeof(Load), nameof(Of))]
[SuppressMessage("Naming", "CA1710", Justification = "It is one amount, which has several measures.")]
public sealed record Load : IReadOnlyList<double>
{
    private readonly IReadOnlyList<double> amounts;

    private Load(IReadOnlyList<double> amounts) => this.amounts = amounts;

    /// <summary>How many measures it has.</summary>
    public int Count => amounts.Count;

    /// <summary>The amount in one measure, from 0.</summary>
    public double this[int index] => amounts[index];

    /// <summary>A load in one measure.</summary>
    public static implicit operator Load(double amount) => [amount];

    /// <summary>Two loads together, measure by measure.</summary>
    public static Load operator +(Load one, Load other) => [.. one.Zip(other, (first, second) => first + second)];

    /// <summary>A load with an amount for each measure.</summary>
    public static Load Of(params ReadOnlySpan<double> amounts) => new(ValueList<double>.Of(amounts.ToArray()));

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => amounts.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Such as "40", or "40 / 1.5".</summary>
    public override string ToString() => string.Join(" / ", amounts.Select(amount => Figure.Of(amount)));
}
