namespace Ipdsp.Pipeline;

/// <summary>An experiment is named after its manifest, and its name is one folder in a container and on a disk.</summary>
public static class ExperimentName
{
    private const string Extension = ".json";
    private const int Longest = 200;

    public static string ManifestOf(string name) => name + Extension;

    /// <summary>The experiment that a blob in the manifests or schedules container stands for, if any.</summary>
    public static string? OfBlob(string blobName) =>
        blobName.EndsWith(Extension, StringComparison.Ordinal) && IsValid(blobName[..^Extension.Length])
            ? blobName[..^Extension.Length]
            : null;

    public static string Checked(string name) => IsValid(name)
        ? name
        : throw new InputException(
            $"\"{name}\" cannot name an experiment. A name has 1 to {Longest} characters, no slash, backslash or control "
            + "character, and does not end in a dot or a space.");

    public static bool IsValid(string name) =>
        name.Length is > 0 and <= Longest
        && name[^1] is not ('.' or ' ')
        && !name.Any(letter => letter is '/' or '\\' || char.IsControl(letter));
}
