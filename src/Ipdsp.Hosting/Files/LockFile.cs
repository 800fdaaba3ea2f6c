namespace Ipdsp.Hosting;

/// <summary>A file that one process at a time can hold. The system releases it however the holder ends.</summary>
internal static class LockFile
{
    public static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(100);

    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<FileStream> TakeAsync(string path, CancellationToken cancellation)
    {
        FileStream? held;
        while ((held = TryTake(path)) is null)
        {
            await Task.Delay(RetryInterval, cancellation);
        }

        return held;
    }
}
