namespace Ipdsp.Pipeline.Files;

public static class TemporaryFile
{
    /// <summary>Deleted while open, the file goes with this process, however that ends.</summary>
    public static FileStream Open()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }
}
