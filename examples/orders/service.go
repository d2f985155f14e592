package orders

import (
	"encoding/json"
	"log"
	"net/http"
	"sync"
)

// A Service answers questions about orders.
type Service struct {
	mu     sync.Mutex
	orders []Order
}

// Handler returns the routes of a service that holds the given orders.
func Handler(orders []Order) http.Handler {
	s := &Service{orders: orders}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /orders", s.search)
	mux.HandleFunc("POST /shipments", s.shipped)
	return mux
}

func (s *Service) search(w http.ResponseWriter, r *http.Request) {
	writeJSON(w, Page{Orders: s.ordersOf(r.FormValue("customer"))})
}

func (s *Service) ordersOf(customer string) []Order {
	s.mu.Lock()
	defer s.mu.Unlock()
	var found []Order
	for _, order := range s.orders {
		if order.Customer == customer {
			found = append(found, order)
		}
	}
	return found
}

func (s *Service) shipped(w http.ResponseWriter, r *http.Request) {
	var shipment Shipment
	if err := json.NewDecoder(r.Body).Decode(&shipment); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range s.orders {
		if s.orders[i].ID == shipment.OrderID {
			s.orders[i].ShippedAt = shipment.Parcel.SentAt
		}
	}
	w.WriteHeader(http.StatusNoContent)
}

func writeJSON(w http.ResponseWriter, v any) {
	w.Header().Set("Content-Type", "application/json")
	if err := json.NewEncoder(w).Encode(v); err != nil {
		log.Print(err)
	}
}
