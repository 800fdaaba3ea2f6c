using Ipdsp.Runner.Processes;

namespace Ipdsp.Cli.Solving;

/// <summary>Keeps roads in a folder that only its user can read, since they hold the customers' positions.</summary>
/// <param name="error">Is told if that fails, which costs no more than asking again.</param>
internal sealed class RoadFolder(string folder, TextWriter error) : IRoadStore
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public byte[]? Read(string name) => Trying(() => File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : null);

    public void Write(string name, byte[] content) => Trying(() =>
    {
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, Private);
        var draft = $"{PathOf(name)}.{Guid.NewGuid():N}";
        try
        {
            File.WriteAllBytes(draft, content);
            File.Move(draft, PathOf(name), overwrite: true);
            return null;
        }
        finally
        {
            File.Delete(draft);
        }
    });

    private string PathOf(string name) => Path.Combine(folder, $"{name}.roads");

    private byte[]? Trying(Func<byte[]?> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (Fallible.IsOfFile(fault))
        {
            error.WriteLine($"The roads cannot be kept in {folder}. {fault.Message}");
            return null;
        }
    }
}
