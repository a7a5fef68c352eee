function wpmec_build()
%WPMEC_BUILD Compile the solver for WPMEC_SOLVE, beside this file.
%   It needs the .NET 10 SDK and a C compiler. If the environment variable WPMEC_NATIVE_DIR names a directory of built
%   libraries, it takes those and needs no SDK. A session that has already solved keeps its library until it is restarted.
%
%   See also WPMEC_SOLVE.

    here = fileparts(mfilename('fullpath'));
    repository = fileparts(here);
    if ~isfile(fullfile(repository, 'Native', 'wpmec.h'))
        fail('Building needs the whole repository, and %s has no Native/wpmec.h.', repository);
    end
    source = getenv('WPMEC_NATIVE_DIR');
    if isempty(source)
        in_folder(repository, @compile_libraries);
        source = fullfile(repository, 'artifacts', 'native');
    end
    copy_libraries(source, fullfile(here, 'lib'));
    clear('wpmec_solve', 'wpmec_mex');
    in_folder(fullfile(here, 'private'), @compile_mex);
    rehash();
end

function in_folder(folder, action)
% With relative paths, no shell has to quote the checkout's.
    before = {pwd(), path(), warning()};
    restore = onCleanup(@() go_back(before{:}));
    % Octave drops relative folders from its path while they are out of reach.
    warning('off', 'Octave:load-path:update-failed');
    warning('off', 'Octave:load-path:dir-info:update-failed');
    cd(folder);
    action();
end

function go_back(folder, search_path, warnings)
    cd(folder);
    if ~strcmp(path(), search_path)
        path(search_path);
    end
    warning(warnings);
end

function compile_libraries()
    % In the repository, this fails unless an SDK fits global.json.
    [status, ~] = system('dotnet --version 2>&1');
    if status ~= 0
        fail(['Building needs the .NET 10 SDK on PATH, from https://dotnet.microsoft.com/download, ' ...
              'or built libraries in WPMEC_NATIVE_DIR.']);
    end
    if system('dotnet msbuild Native -t:Libraries -nodeReuse:false') ~= 0
        fail('The native library did not compile; see above. It needs a C linker: on Debian, clang and zlib1g-dev.');
    end
end

function copy_libraries(source, target)
    libraries = libraries_in(source);
    if isempty(libraries)
        fail('There is no native library in %s.', source);
    end
    % Writing into a loaded library would crash its process, so the old files go first. The source may be among them.
    contents = cellfun(@(name) bytes_of(fullfile(source, name)), libraries, 'UniformOutput', false);
    cellfun(@(name) delete(fullfile(target, name)), libraries_in(target));
    [~, ~] = mkdir(target);
    for at = 1:numel(libraries)
        file = open_file(fullfile(target, libraries{at}), 'w');
        written = fwrite(file, contents{at});
        if fclose(file) ~= 0 || written ~= numel(contents{at})
            fail('%s could not be written to %s.', libraries{at}, target);
        end
    end
end

function names = libraries_in(folder)
    names = {};
    if isfolder(folder)
        files = dir(folder);
        names = {files.name};
        names = names(~cellfun('isempty', regexp(names, '^(lib)?wpmec(-v\d)?\.(so|dylib|dll)$', 'once')));
    end
end

function bytes = bytes_of(name)
    file = open_file(name, 'r');
    bytes = fread(file, Inf, '*uint8');
    fclose(file);
end

function file = open_file(name, mode)
    [file, problem] = fopen(name, mode);
    if file < 0
        fail('%s: %s.', name, problem);
    end
end

function compile_mex()
    flags = {'-I../../Native', 'wpmec_mex.c'};
    if isunix() && ~ismac()
        flags{end + 1} = '-ldl';
    end
    try
        if exist('OCTAVE_VERSION', 'builtin')
            [output, status] = mkoctfile('--mex', flags{:});
            assert(status == 0, 'mkoctfile failed. %s', output);
        else
            mex('-silent', flags{:});
        end
    catch cause
        fail('The MEX file did not compile. It needs a C compiler (mex -setup; for Octave on Debian, octave-dev).\n%s', ...
             cause.message);
    end
end

function fail(varargin)
    error('wpmec:build', varargin{:});
end
