namespace Ipdsp.Core.Formats;

/// <summary>One thing that a file can say of a day, a type of vehicle or an order.</summary>
/// <param name="Name">As JSON has it.</param>
/// <param name="Description">For the schema.</param>
/// <param name="Get">Its value in the model; null for none.</param>
/// <param name="Set">The owner with a value. Null for a key that the readers need before the owner can be made.</param>
/// <param name="Default">The value that goes without saying.</param>
/// <param name="IsAlwaysWritten">Whether JSON states it even so.</param>
/// <param name="Version">The first of ipdsp-instance that has it.</param>
/// <param name="Merge">
/// Makes one value of two. For an order, those of two rows of a sheet, which without it must agree. For a vehicle, the looser of
/// two types; without it a vehicle that stands for the whole fleet has the default, which must then be the loosest.
/// </param>
/// <param name="Flag">The option that sets it: its key and its help.</param>
/// <param name="FlagYields">Whether the option is only for the owners that state no value.</param>
/// <param name="Column">The role of its column in a sheet, and the headers that mean it, as a vocabulary lists them.</param>
/// <param name="Vrplib">Its names. The first is written, and may have a section. Of several values the least holds.</param>
/// <param name="VrplibRule">The rule that it lets the writer of VRPLIB state.</param>
/// <param name="Lookalikes">What it is in words, and the words of an unknown key that seems to be meant for it.</param>
internal sealed record Key<TOwner>(
    string Name, Kind Kind, string? Description, Func<TOwner, object?> Get, Func<TOwner, object, TOwner>? Set = null,
    object? Default = null, bool IsAlwaysWritten = false, int Version = 1, Func<object, object, object>? Merge = null,
    (string Key, string Help)? Flag = null, bool FlagYields = false, (string Role, string Headers)? Column = null,
    string[]? Vrplib = null, Rules VrplibRule = Rules.None, (string Meaning, string Words)? Lookalikes = null)
{
    public bool IsUsedBy(TOwner owner) => Get(owner) is { } value && !value.Equals(Default);
}
