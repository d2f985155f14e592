package joints

import (
	"encoding/json"
	"net/http"
)

type playlist struct{ Name string }

type playlistStore interface{ store(*playlist) }

type playlistTable struct{}

func (playlistTable) store(p *playlist) { println(p.Name) }

func (p *playlist) validate() bool { return p.Name != "" } // want `a request that is just null.* panics here: .p. is nil`

type playlistService struct{ table playlistStore }

func (s playlistService) save(p *playlist) {
	if p.validate() {
		s.table.store(p)
	}
}

var playlists interface{ save(*playlist) } = playlistService{playlistTable{}}

func PostPlaylist(r *http.Request) {
	var p *playlist
	json.NewDecoder(r.Body).Decode(&p)
	playlists.save(p)
}
