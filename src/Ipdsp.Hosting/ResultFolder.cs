using Ipdsp.Experiments;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Control;

namespace Ipdsp.Hosting;

public static class ResultFolder
{
    /// <summary>Copies an experiment's files into a folder, partial ones if it is under way.</summary>
    /// <returns>The status that they show; null if there is no such experiment.</returns>
    public static async Task<ExperimentStatus?> DownloadAsync(
        ExperimentControl control, string experiment, string folder, CancellationToken cancellation)
    {
        ExperimentStatus? status = null;
        await foreach (var (name, content) in control.FilesAsync(experiment, cancellation))
        {
            var path = Path.GetFullPath(Path.Combine(folder, name));
            if (!path.StartsWith(Path.GetFullPath(folder), StringComparison.Ordinal))
            {
                continue;
            }

            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                await File.WriteAllBytesAsync(path, content.Bytes, CancellationToken.None);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"{path} cannot be written. {error.Message} The results are safe in storage.", error);
            }

            if (name == ExperimentStatus.FileName)
            {
                status = StoredJson.Read<ExperimentStatus>(content.Bytes.Span, ExperimentStatus.CurrentFormat);
            }
        }

        return status;
    }
}
