namespace Ipdsp.Core.Formats;

/// <summary>What options and messages call each role.</summary>
internal static class RoleNames
{
    public static string Listed => string.Join(", ", Enum.GetValues<Role>().Select(Word));

    /// <summary>As in --column, such as "service-time".</summary>
    public static string Word(this Role role) => Prose.Hyphenated(role.ToString());

    public static string Noun(this Role role) => role switch
    {
        Role.X or Role.Y => $"the {role.Word()}-coordinate",
        Role.Note => "only a note for the driver",
        Role.Location => "what the table of travel calls each place",
        Role.Available => "the availability",
        Role.Opens => "the opening time",
        Role.Closes => "the closing time",
        _ => $"the {role.Word().Replace('-', ' ')}",
    };
}
