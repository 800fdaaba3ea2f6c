namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A column name that is understood.</summary>
/// <param name="Text">As typed.</param>
/// <param name="Rank">Of two columns for one role, the lower rank is the likelier.</param>
/// <param name="Unit">The unit typed with it, in lower case.</param>
internal sealed record Heading(int Column, string Text, Role Role, int Rank, string? Unit)
{
    /// <summary>The rank of a column that the user has named.</summary>
    public const int Given = -1;

    /// <summary>Up to this rank a name means one thing only, and is believed whatever stands under it.</summary>
    public const int Usual = 1;

    /// <summary>The rank of a name that is one letter off a known one.</summary>
    public const int Misspelt = 9;

    /// <summary>What a name's rank rises by if it is known only without some of its words.</summary>
    public const int Loose = 10;

    /// <summary>From this rank on, a name such as "from" counts only if the cells under it bear it out.</summary>
    public const int Vague = 20;

    /// <summary>Equal for the columns that the user has asked to add up.</summary>
    public string? Sum { get; init; }

    public bool IsGiven => Rank == Given;

    public bool IsSure => Rank < Vague;

    /// <summary>Whether it holds a row's own position, or a part of it.</summary>
    public bool IsPosition => Role is Role.X or Role.Y or Role.Latitude or Role.Longitude or Role.Position;

    public string Quoted => Quote.Of(Text);
}
