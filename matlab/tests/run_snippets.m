function run_snippets()
% Runs the MATLAB of every page from top to bottom, except for snippets that call what Octave lacks.
    ran = 0;
    for page = [{'README.md'}; glob('docs/*.md')]'
        code = {};
        for snippet = regexp(fileread(page{1}), '^```matlab\n(.*?)^```$', 'tokens', 'lineanchors')
            lacking = regexp(snippet{1}{1}, '\<(parquetread|readtable|struct2table)(?=\()', 'match', 'once');
            if isempty(lacking)
                code{end + 1} = snippet{1}{1};
            else
                printf('%s: skipped a snippet, as Octave has no %s\n', page{1}, lacking);
            end
        end
        if ~isempty(code)
            printf('%s: running %d snippet(s)\n', page{1}, numel(code));
            run_alone([code{:}]);
            ran = ran + 1;
        end
    end
    assert(ran > 0, 'No snippet was found.');
end

function run_alone(code)
    evalc(code);
end
