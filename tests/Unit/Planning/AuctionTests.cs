using WpMec.Planning.Pairing;

namespace WpMec.Unit.Planning;

public sealed class AuctionTests
{
    public static TheoryData<string> Shapes => ["random", "sparse", "ties", "rank one", "additive", "wide range"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Small_matchings_equal_brute_force(string shape)
    {
        Random random = new(1);
        for (int trial = 0; trial < 200; trial++)
        {
            double[,] gains = Gains(shape, random, random.Next(8), random.Next(8));
            double best = BruteForce(gains);

            Assert.Equal(best, GainOf(Match(gains), gains), best * 1e-11);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Large_matchings_meet_their_dual_bound(string shape)
    {
        foreach ((int blocked, int direct) in new[] { (150, 150), (200, 90), (90, 200) })
        {
            double[,] gains = Gains(shape, new(2), blocked, direct);
            Matching matching = Match(gains);

            Assert.Equal(matching.UpperBound, GainOf(matching, gains), matching.UpperBound * 1e-10);
        }
    }

    [Fact]
    public void One_rich_pair_beats_two_poor_ones() =>
        Assert.Equal([Auction.Nobody, 0], Match(new double[,] { { 1, 0 }, { 5, 1 } }).Helpers);

    /// <summary>The best total of any matching, by trying them all.</summary>
    internal static double BruteForce(double[,] gains, int row = 0, int taken = 0) => row == gains.GetLength(0)
        ? 0
        : Enumerable.Range(0, gains.GetLength(1))
            .Where(column => (taken & (1 << column)) == 0)
            .Select(column => gains[row, column] + BruteForce(gains, row + 1, taken | (1 << column)))
            .Append(BruteForce(gains, row + 1, taken))
            .Max();

    private static Matching Match(double[,] gains)
    {
        IEnumerable<PairGain> pairs = from row in Enumerable.Range(0, gains.GetLength(0))
                                      from column in Enumerable.Range(0, gains.GetLength(1))
                                      where gains[row, column] > 0
                                      select new PairGain(row, column, gains[row, column]);
        return Auction.Match(gains.GetLength(0), gains.GetLength(1), [.. pairs.Chunk(7)]);
    }

    private static double GainOf(Matching matching, double[,] gains)
    {
        (int Row, int Column)[] pairs = [.. matching.Helpers.Index().Where(pair => pair.Item != Auction.Nobody)];
        Assert.Distinct(pairs.Select(pair => pair.Column));
        return pairs.Sum(pair => gains[pair.Row, pair.Column]);
    }

    private static double[,] Gains(string shape, Random random, int rows, int columns)
    {
        double[] factors = [.. Enumerable.Range(0, rows + columns).Select(_ => random.NextDouble())];
        double[,] gains = new double[rows, columns];
        for (int cell = 0; cell < gains.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, columns);
            gains[row, column] = shape switch
            {
                "random" => random.NextDouble(),
                "sparse" => random.NextDouble() - 0.8,
                "ties" => random.Next(3),
                "rank one" => factors[row] * factors[rows + column],
                "additive" => factors[row] + factors[rows + column] - 0.7 + (1e-9 * random.NextDouble()),
                _ => Math.Pow(10, -12 * random.NextDouble()),
            };
        }

        return gains;
    }
}
