namespace Ipdsp.Core.Formats;

/// <summary>What options and messages call each role.</summary>
internal static class RoleNames
{
    private static readonly Dictionary<string, Kind> Kinds =
        Columns(KeyTable.Order).Concat(Columns(KeyTable.Vehicle)).Concat(Columns(ProductionKeys.Product))
            .Concat(Columns(ProductionKeys.Line)).Concat(Columns(ProductionKeys.Changeover)).ToDictionary();

    private static readonly string[] Words = [.. Enum.GetNames<Role>().Select(Prose.Hyphenated).Union(Kinds.Keys)];

    public static string Listed => string.Join(", ", Words);

    /// <summary>As in --column, such as "service-time".</summary>
    public static string Word(this Role role) => Words[(int)role];

    /// <summary>The role that is so called, whatever the case and the separators.</summary>
    public static Role? Named(string word) =>
        Array.FindIndex(Words, each => Letters(each).SequenceEqual(Letters(word))) is >= 0 and var index ? (Role)index : null;

    /// <summary>That of a key which has a column.</summary>
    public static Role RoleOf<TOwner>(Key<TOwner> key) => (Role)Array.IndexOf(Words, key.Column!.Value.Role);

    /// <summary>What its key holds; null if it is no key's only column.</summary>
    public static Kind? KindOf(Role role) => Kinds.TryGetValue(role.Word(), out var kind) ? kind : null;

    public static IEnumerable<Role> RolesOf<TOwner>(IEnumerable<Key<TOwner>> keys) =>
        keys.Where(key => key.Column is not null).Select(RoleOf);

    /// <summary>The roles of these kinds that only the table of keys names.</summary>
    public static Role[] Unnamed<TOwner>(IEnumerable<Key<TOwner>> keys, params Kind[] kinds) =>
        [.. RolesOf(keys.Where(key => kinds.Contains(key.Kind))).Except(Enum.GetValues<Role>())];

    public static string Noun(this Role role) => role switch
    {
        Role.X or Role.Y => $"the {role.Word()}-coordinate",
        Role.Note => "only a note for the driver",
        Role.Location => "what the table of travel calls each place",
        Role.Available => "the availability",
        Role.Opens => "the opening time",
        Role.Closed => "when the customer is closed",
        Role.Direction => "what tells pickups from deliveries",
        Role.Pickup => "the amount to pick up",
        Role.Skills => "what the order's vehicle must have",
        Role.VehicleSkills => "what the vehicle has that an order may need",
        Role.BreakAfter => "the time after which a break is due",
        _ when role.Word() == "most-late" => "the most lateness",
        _ when role.Word() == "usual" => "the usual vehicle",
        _ when role.Word() == "pin" => "the only vehicle that may serve the order",
        Role.ChangeoverFrom => "the family before",
        Role.ChangeoverTo => "the family after",
        _ when role.Word() == "per-slot" => "the number of units in a slot",
        _ when role.Word() == "slots" => "the number of slots",
        Role.Closes => "the closing time",
        _ => $"the {role.Word().Replace('-', ' ')}",
    };

    private static IEnumerable<(string, Kind)> Columns<TOwner>(IEnumerable<Key<TOwner>> keys) =>
        keys.Where(key => key.Column is not null).Select(key => (key.Column!.Value.Role, key.Kind));

    private static IEnumerable<char> Letters(string word) => word.ToLowerInvariant().Where(letter => !"-_ ".Contains(letter));
}
