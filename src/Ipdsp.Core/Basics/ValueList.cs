using System.Collections.ObjectModel;

namespace Ipdsp.Core;

/// <summary>A copy of a list that equals any other with the same items, so that a record which holds one stays a value.</summary>
internal sealed class ValueList<T> : ReadOnlyCollection<T>
{
    private ValueList(T[] items)
        : base(items)
    {
    }

    public static IReadOnlyList<T> Of(IEnumerable<T> items) =>
        items.ToArray() is [_, ..] copy ? new ValueList<T>(copy) : Array.Empty<T>();

    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => HashCode.Combine(Count, this[0]);
}
