namespace Ipdsp.Core.Formats;

/// <summary>The user's word on a column: "ROLE=HEADER", with " as UNIT" after it if the header's own will not do.</summary>
/// <param name="Header">As in the sheet, or "#3" for the third column.</param>
/// <param name="Unit">In lower case.</param>
internal sealed record GivenColumn(Role Role, string Header, string? Unit = null)
{
    public OptionValue Option => new("column", $"{Role.Word()}={Header}{(Unit is null ? "" : $" as {Unit}")}");

    /// <summary>Its role, with the table if it names one, as "lines:" does. Of two with one subject, only one counts.</summary>
    public string Subject =>
        Header.Split(':') is [var table, _, ..] && table.All(char.IsAsciiLetterLower) ? $"{table}:{Role.Word()}" : Role.Word();

    public static GivenColumn? Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, [_, ..] header]
            || RoleNames.Named(name) is not { } role)
        {
            return null;
        }

        var at = header.LastIndexOf(" as ", StringComparison.Ordinal);
        return at > 0 && header[(at + 4)..].Trim().ToLowerInvariant() is var unit && Units.IsKnown(unit)
            ? new(role, header[..at].Trim(), unit)
            : new(role, header);
    }

    public static OptionValue Unknown(Role role) => Setting.Placeholder("column", $"{role.Word()}=HEADER");
}
