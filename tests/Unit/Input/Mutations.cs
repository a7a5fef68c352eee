using WpMec.Formats.Input;

namespace WpMec.Unit.Input;

/// <summary>Damages a sound file in seeded ways, to show that a reader gives a result or a clear error for any bytes.</summary>
internal static class Mutations
{
    /// <summary>Far above what a small file needs, and far below what a believed claim of a huge one would take.</summary>
    private const long MostBytesAllocated = 64 << 20;

    /// <summary>Only tells a hang from an answer.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly byte[][] Tokens =
    [
        [0xff, 0xff, 0xff, 0x7f], [0xff, 0xff, 0xff, 0xff], [0, 0, 0, 0], [0, 0, 0, 0x10], [0xef, 0xbb, 0xbf],
        .. "\n|\"|'|,|;|[|]|{|}|(|)|<|>|: |- |&a |*a|\\|#|-|1e999|99999999999|null|NaN|\t| ".Split('|')
            .Select(System.Text.Encoding.UTF8.GetBytes),
    ];

    /// <param name="read">Reads the bytes to their end, on the calling thread.</param>
    public static async Task AssertSurvivesAsync(byte[] sound, Action<byte[]> read, int rounds = 400, int seed = 1)
    {
        read(sound);
        (Random random, int refused) = (new(seed), 0);
        await Task.Run(() =>
        {
            for (int round = 0; round < rounds; round++)
            {
                byte[] damaged = Mutate(sound, random);
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? error = Record.Exception(() => read(damaged));
                long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                if (error is not (null or InputException) || allocated > MostBytesAllocated)
                {
                    Assert.Fail($"Round {round} allocated {allocated} bytes. {error}\nInput: {Convert.ToBase64String(damaged)}");
                }

                refused += error is null ? 0 : 1;
            }
        }).WaitAsync(Patience);

        // Otherwise the damage never reached the reader.
        Assert.True(refused > 0);
    }

    private static byte[] Mutate(byte[] sound, Random random)
    {
        List<byte> bytes = [.. sound];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 17), bytes.Count - at);
            byte[] token = Tokens[random.Next(Tokens.Length)];
            (int removed, IEnumerable<byte> inserted) = random.Next(9) switch
            {
                0 => (1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                1 => (1, [(byte)random.Next(256)]),
                2 => (length, []),
                3 => (0, bytes.GetRange(at, length)),
                4 => (0, token),
                5 => (0, Enumerable.Repeat(token, 2000).SelectMany(piece => piece)),
                6 => (bytes.Count - at, []),
                _ => (Math.Min(token.Length, bytes.Count - at), token),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }
}
