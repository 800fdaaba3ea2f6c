namespace Ipdsp.Core;

/// <summary>What stands between the whole part of a number and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
